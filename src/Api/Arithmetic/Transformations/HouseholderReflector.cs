namespace NumLinAlg;

/// <summary>Makes Householder reflectors.</summary>
public static class HouseholderReflector
{
    /// <summary>The reflector that sends x to (r, 0, …, 0), at any scale, in O(n) operations.</summary>
    /// <param name="x">A vector with at least one entry. If it is zero, the result is the identity.</param>
    /// <param name="r">
    /// What the first entry becomes: it has the modulus ‖x‖₂ and the sign or phase of −x₀, so that nothing cancels.
    /// </param>
    /// <exception cref="ArgumentException">The vector is empty, or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static HouseholderReflector<T> Zeroing<T>(ReadOnlySpan<T> x, out T r) where T : INumberBase<T>
    {
        Require.Floating<T>();
        if (x.IsEmpty) throw new ArgumentException("A reflector needs a vector with at least one entry.", nameof(x));
        if (Scaling.RequireFinite(x, nameof(x)) == 0)
        {
            r = T.Zero;
            return new([T.One, .. x[1..]], tau: 0);
        }

        // With u = x/‖x‖, v is u + phase·e₀ divided by its first entry, and 2/‖v‖² = 1 + |u₀|.
        T phase = T.IsZero(x[0]) ? T.One : Scalar.Sign(x[0]);
        r = Scalar.Multiply(-phase, x.Norm());
        T[] unit = x.Normalize(), v = unit / (unit[0] + phase);
        v[0] = T.One;
        return new(v, 1 + Scalar.Abs(unit[0]));
    }
}

/// <summary>
/// The matrix H = I − τ·v·v*, which is Hermitian and unitary, and so its own inverse. Make one with
/// <see cref="HouseholderReflector"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class HouseholderReflector<T> where T : INumberBase<T>
{
    private readonly T[] _v;

    internal HouseholderReflector(T[] v, double tau) => (_v, Tau) = (v, tau);

    /// <summary>The order n of H.</summary>
    public int Order => _v.Length;

    /// <summary>A copy of v, whose first entry is 1.</summary>
    public T[] V => [.. _v];

    /// <summary>τ, which is 2/‖v‖², or 0 for the identity.</summary>
    public double Tau { get; }

    /// <summary>The n×n matrix, in O(n²) operations.</summary>
    public Matrix<T> ToMatrix() => Apply(Matrix.Identity<T>(Order));

    /// <summary>H·x, in 4n operations.</summary>
    /// <exception cref="ArgumentException">The vector does not have n entries.</exception>
    public T[] Apply(ReadOnlySpan<T> x) => Apply(x.ToColumnMatrix()).Column(0);

    /// <summary>H·A, in 4n operations a column.</summary>
    /// <exception cref="ArgumentException">The matrix does not have n rows.</exception>
    public Matrix<T> Apply(Matrix<T> a)
    {
        var result = Matrix.From<T>(a);
        InPlace.Reflect<T>(this, result);
        return result;
    }

    /// <summary>A·H, in 4n operations a row.</summary>
    /// <exception cref="ArgumentException">The matrix does not have n columns.</exception>
    public Matrix<T> ApplyRight(Matrix<T> a)
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Columns != Order) Require.ThrowShapes("multiply", a.Rows, a.Columns, Order, Order, nameof(a));
        return a - (a * _v * Scalar.FromReal<T>(Tau)).Outer(_v.Conjugate());
    }

    internal void Reflect(Span<T> x) => Vectors.AddScaled<T>(Scalar.Multiply(_v.Dot(x), -Tau), _v, x);
}
