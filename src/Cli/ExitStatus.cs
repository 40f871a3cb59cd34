namespace NumLinAlg;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Bad input, or a numerical refusal.</summary>
    public const int Refused = 1;

    public const int WrongUsage = 2;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
