namespace NumLinAlg;

/// <summary>Ends a command with one line for the user and an <see cref="ExitStatus"/>.</summary>
internal sealed class ToolException(string message, int status = ExitStatus.Refused, Exception? inner = null)
    : Exception(message, inner)
{
    public int Status => status;

    public static ToolException Usage(string message) => new(message, ExitStatus.WrongUsage);

    /// <summary>
    /// Runs an action on a file, and words a failure of the file system with the name that was typed.
    /// </summary>
    public static void OnFile(string verb, string name, Action action) => OnFile(verb, name, () =>
    {
        action();
        return true;
    });

    /// <inheritdoc cref="OnFile(string, string, Action)"/>
    public static T OnFile<T>(string verb, string name, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                _ when Directory.Exists(name) => "it is a folder",
                FileNotFoundException => "there is no such file",
                DirectoryNotFoundException => "there is no such folder",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message.TrimEnd('.'),
            };
            throw new ToolException($"Cannot {verb} {name}: {cause}.");
        }
    }
}
