namespace NumLinAlg;

/// <summary>How the p singular values of a random matrix are spread between 1 and 1/κ.</summary>
public enum SingularValueSpread
{
    /// <summary>In geometric progression: σᵢ = κ^(−i/(p − 1)).</summary>
    Geometric,

    /// <summary>One large value: 1, 1/κ, …, 1/κ.</summary>
    OneLarge,

    /// <summary>One small value: 1, …, 1, 1/κ.</summary>
    OneSmall,
}
