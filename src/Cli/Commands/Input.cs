namespace NumLinAlg;

/// <summary>A matrix that was read, as doubles unless its file is complex.</summary>
internal sealed record Input(
    Matrix<double>? Real, Matrix<Complex>? Complex, MatrixField Field, IEnumerable<string> Notes)
{
    public Matrix<Complex> ToComplex() => Complex ?? Real!.Convert<Complex>();
}
