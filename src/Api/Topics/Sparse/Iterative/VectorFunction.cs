namespace NumLinAlg;

/// <summary>A square matrix given as a function: it writes every entry of the product with x.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <param name="x">The vector to multiply, which must not be kept.</param>
/// <param name="destination">Where the product goes. It is as long as x, and does not overlap it.</param>
public delegate void VectorFunction<T>(ReadOnlySpan<T> x, Span<T> destination);
