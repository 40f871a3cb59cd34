namespace NumLinAlg;

/// <summary>Where a sweep of the QR or QZ iteration works.</summary>
/// <param name="First">The first row of the unreduced block.</param>
/// <param name="Last">Its last row.</param>
/// <param name="Top">Rows above this one are left for a later product, or are not needed.</param>
/// <param name="Right">So are this column and those after it.</param>
internal readonly record struct SweepReach(int First, int Last, int Top, int Right);
