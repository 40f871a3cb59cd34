using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Every entry in a LaTeX <c>bmatrix</c>, one row a line, with fractions and powers of ten typeset, in O(mn)
    /// operations.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="format">A numeric format; by default six digits, and all of an integer or exact entry.</param>
    /// <exception cref="FormatException">The element type does not know the format.</exception>
    public static string ToLatex<T>(this Matrix<T> a, string? format = null) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        format ??= Scalar.IsFloating<T>() ? "G6" : null;
        var text = new StringBuilder("\\begin{bmatrix}\n");
        for (int i = 0; i < a.Rows && a.Columns > 0; i++)
        {
            var entries = a.Row(i).Select(x => MatrixFormatter.Format(x, format, CultureInfo.InvariantCulture));
            text.AppendJoin(" & ", entries.Select(Latex.Typeset)).Append(i < a.Rows - 1 ? " \\\\\n" : "\n");
        }

        return text.Append("\\end{bmatrix}").ToString();
    }

    private static partial class Latex
    {
        [GeneratedRegex(@"[eE]\+?(-?)0*(\d+)")]
        private static partial Regex Exponent { get; }

        [GeneratedRegex(@"(?<!\d)(\d+)/(\d+)")]
        private static partial Regex Fraction { get; }

        public static string Typeset(string number) =>
            Fraction.Replace(Exponent.Replace(number, @" \times 10^{$1$2}"), @"\frac{$1}{$2}")
                .Replace("Infinity", @"{\infty}").Replace("NaN", @"\mathrm{NaN}").Replace("%", @"\%");
    }
}
