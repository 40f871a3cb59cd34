namespace NumLinAlg;

/// <summary>The side from which a matrix acts on another.</summary>
internal enum Side
{
    Left,
    Right,
}
