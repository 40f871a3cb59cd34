namespace NumLinAlg;

/// <summary>How many eigenvalues of a Hermitian matrix are positive, negative and zero.</summary>
/// <param name="Positive">The number of positive eigenvalues.</param>
/// <param name="Negative">The number of negative eigenvalues.</param>
/// <param name="Zero">The number of zero eigenvalues.</param>
public readonly record struct Inertia(int Positive, int Negative, int Zero);
