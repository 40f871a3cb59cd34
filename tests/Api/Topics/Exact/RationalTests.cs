using System.Globalization;

namespace NumLinAlg.Tests;

public class RationalTests
{
    [Fact]
    public void A_fraction_is_in_lowest_terms_and_the_default_is_zero()
    {
        var x = new Rational(14, -10);
        Assert.Equal(((BigInteger)(-7), (BigInteger)5), (x.Numerator, x.Denominator));
        Assert.Equal(default, new Rational(0, -3));
        Assert.Equal(default, x - x);
        Assert.Equal(default, x * 0);
        Assert.Equal(BigInteger.One, default(Rational).Denominator);
        Assert.Equal(((Rational)2).GetHashCode(), new Rational(4, 2).GetHashCode());
    }

    [Fact]
    public void Arithmetic_agrees_with_cross_multiplication()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            long a = random.Next(-40, 41), b = random.Next(1, 41), c = random.Next(-40, 41), d = random.Next(1, 41);
            Rational x = new(a, b), y = new(c, d);
            Assert.Equal(new Rational(a * d + c * b, b * d), x + y);
            Assert.Equal(new Rational(a * d - c * b, b * d), x - y);
            Assert.Equal(new Rational(a * c, b * d), x * y);
            Assert.Equal((a * d).CompareTo(c * b), Math.Sign(x.CompareTo(y)));
            Assert.Equal((BigInteger)Math.Floor((double)a / b), Rational.Floor(x));
            Assert.Equal((BigInteger)Math.Ceiling((double)a / b), Rational.Ceiling(x));
            Assert.Equal((BigInteger)Math.Round((double)a / b), Rational.Round(x));
            if (c == 0) continue;
            Assert.Equal(new Rational(a * d, b * c), x / y);
            Assert.Equal(new Rational(a * d % (c * b), b * d), x % y);
            Assert.Equal(new Rational(d * d * d, c * c * c), Rational.Pow(y, -3));
        }
    }

    [Fact]
    public void Division_by_zero_is_refused()
    {
        Assert.Contains("denominator", Assert.Throws<DivideByZeroException>(() => new Rational(1, 0)).Message);
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
        Assert.Throws<DivideByZeroException>(() => Rational.Pow(0, -1));
    }

    [Theory]
    [InlineData("7/5", "7/5")]
    [InlineData(" -14 / 10 ", "-7/5")]
    [InlineData("3/-1", "-3")]
    [InlineData("1.40", "7/5")]
    [InlineData("-.5", "-1/2")]
    [InlineData("+25E-3", "1/40")]
    [InlineData("1e3", "1000")]
    public void Text_is_read_exactly(string text, string printed) => Assert.Equal(printed, $"{Rational.Parse(text)}");

    [Fact]
    public void Malformed_text_is_refused()
    {
        string[] texts = ["", "/", "1/", "1/0", "1/2/3", ".", "1.2.3", "1 .5", ".-5", "1e", "NaN", "1e9999999", "1,5"];
        foreach (string text in texts)
        {
            Assert.False(Rational.TryParse(text, out _), text);
            Assert.Throws<FormatException>(() => Rational.Parse(text));
        }

        Assert.False(Rational.TryParse(null, out _));
        Assert.Throws<ArgumentNullException>(() => Rational.Parse(null));
    }

    [Fact]
    public void Formats_and_cultures_are_honoured()
    {
        var comma = new NumberFormatInfo { NumberDecimalSeparator = "," };
        Assert.Equal("-0.666666666666666666666666666667", new Rational(-2, 3).ToString("F30"));
        Assert.Equal("1,40", new Rational(7, 5).ToString("F2", comma));
        Assert.Equal("0.333", new Rational(1, 3).ToString("G3"));
        Assert.Equal(new Rational(3, 2), Rational.Parse("1,5", comma));
        Assert.False(new Rational(7, 5).TryFormat(new char[2], out _));
    }

    [Fact]
    public void Every_double_converts_exactly_and_midpoints_round_to_even()
    {
        Assert.Equal("3602879701896397/36028797018963968", ((Rational)0.1).ToString());
        var random = new Random(2);
        long[] edges = [0, 1, 2, (1L << 52) - 1, 1L << 52, 1023L << 52, (1024L << 52) - 1, (2047L << 52) - 2];
        foreach (long bits in edges.Concat(Enumerable.Range(0, 500).Select(_ => random.NextInt64((2047L << 52) - 2))))
        {
            double x = BitConverter.Int64BitsToDouble(bits), next = Math.BitIncrement(x);
            Rational middle = ((Rational)x + (Rational)next) / 2;
            Rational nudge = ((Rational)next - (Rational)x) / 3_000_000_000;
            Assert.Equal(-x, (double)(Rational)(-x));
            Assert.Equal(bits % 2 == 0 ? x : next, (double)middle);
            Assert.Equal(x, (double)(middle - nudge));
            Assert.Equal(next, (double)(middle + nudge));
        }

        Assert.Equal(double.NegativeInfinity, (double)-Rational.Pow(10, 400));
        Assert.Equal(1.0 / 3, (double)new Rational(BigInteger.Pow(10, 400) + 1, 3 * BigInteger.Pow(10, 400)));
        Assert.Throws<OverflowException>(() => (Rational)double.NaN);
    }

    [Fact]
    public void Narrower_types_round_once()
    {
        // Through double, each of these would first round to a tie and then down.
        Assert.Equal(MathF.BitIncrement(1), (float)(1 + Rational.Pow(2, -24) + Rational.Pow(2, -80)));
        Assert.Equal(Half.BitIncrement(Half.One), Half.CreateChecked(1 + Rational.Pow(2, -11) + Rational.Pow(2, -80)));
        Assert.Equal(2m / 3, (decimal)new Rational(2, 3));
        Assert.Equal(new Rational(-1, 10), (Rational)(-0.1m));
    }

    [Fact]
    public void Generic_conversions_work_in_both_directions()
    {
        Assert.Equal(new Rational(1, 2), Rational.CreateChecked(new Complex(0.5, 0)));
        Assert.Equal((BigInteger)ulong.MaxValue, Rational.CreateChecked(ulong.MaxValue).Numerator);
        Assert.Equal(-1, int.CreateChecked(new Rational(-7, 5)));
        Assert.Equal(byte.MaxValue, byte.CreateSaturating((Rational)1000));
        Assert.Equal(decimal.MaxValue, decimal.CreateSaturating(Rational.Pow(10, 40)));
        Assert.Throws<OverflowException>(() => byte.CreateChecked((Rational)1000));
        Assert.Throws<OverflowException>(() => Rational.CreateChecked(Complex.ImaginaryOne));

        var a = Sample.Normal<double>(3, 4);
        Check.Same(a, a.Convert<Rational>().Convert<double>());
        Check.Same(a.Convert<float>(), a.Convert<Rational>().Convert<float>());
        Check.Same(a.Convert<Complex>(), a.Convert<Complex>().Convert<Rational>().Convert<Complex>());
        Check.Same(Gallery.Wilson<BigInteger>(), Gallery.Wilson<Rational>().Convert<BigInteger>());
        Assert.Throws<ArithmeticException>(() => Gallery.Hilbert<Rational>(2).Convert<BigInteger>());
        Assert.Throws<OverflowException>(() => ExactSample.Parse("1e400").Convert<double>());
    }
}
