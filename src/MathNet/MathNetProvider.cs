namespace NumLinAlg;

/// <summary>Makes Math.NET Numerics run its dense products and factorizations on NumLinAlg.</summary>
/// <remarks>
/// Results keep Math.NET's layout, and differ from its own by rounding and by the sign or phase of singular vectors,
/// eigenvectors and the factors of a complex QR. Math.NET's managed provider still answers whatever it treats in its
/// own way: wrong arguments, NaN and ∞, matrices that are singular or not positive definite, and the eigenvalues of a
/// matrix that is not symmetric, whose order no other method gives. So a program that ran does not start to throw.
/// </remarks>
public static class MathNetProvider
{
    /// <summary>The provider, for <see cref="double"/>, <see cref="float"/> and both complex types.</summary>
    public static ILinearAlgebraProvider Instance { get; } = new Provider();

    /// <summary>
    /// Makes this Math.NET's provider for the whole process. Each call then runs on <see cref="Backend.Current"/>.
    /// <c>Control.UseManaged()</c> goes back.
    /// </summary>
    public static void Use() => LinearAlgebraControl.Provider = Instance;

    private sealed class Provider : ILinearAlgebraProvider,
        IProvider<double, double>, IProvider<float, float>, IProvider<Complex, Complex>, IProvider<Complex32, Complex>
    {
        public bool IsAvailable() => true;

        public void InitializeVerify()
        {
        }

        public void FreeResources()
        {
        }

        public override string ToString() => "NumLinAlg";
    }
}
