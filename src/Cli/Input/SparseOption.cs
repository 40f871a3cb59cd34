namespace NumLinAlg;

/// <summary>Chooses between the dense and the sparse route of a command.</summary>
internal sealed class SparseOption
{
    private readonly Option<bool> _sparse = Flags.Switch(
        "--sparse", "Keep the matrix sparse. A sparse file that is too large to expand is kept so without this.");

    public SparseOption(Command command) => command.Add(_sparse);

    public bool IsGiven(Job job) => job.Get(_sparse);

    /// <summary>Reads a file as a dense matrix; null when it must be read as a sparse one instead.</summary>
    public Input? TryDense(Job job, string path, Func<Input> readDense)
    {
        if (IsGiven(job)) return null;
        try
        {
            return readDense();
        }
        catch (ToolException error) when (error.InnerException is MatrixFormatException { NeedsSparse: true })
        {
            job.Note($"{InputOptions.NameOf(path)} is too large to expand, so it is kept sparse.");
            return null;
        }
    }
}
