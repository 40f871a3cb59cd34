namespace NumLinAlg;

/// <summary>For a wait or a release that must happen even if someone calls <see cref="Thread.Interrupt"/>.</summary>
internal static class Uninterrupted
{
    /// <summary>Repeats the step until it completes, and leaves any interruption for the thread's next wait.</summary>
    public static void Run<TState>(TState state, Action<TState> step)
    {
        for (bool interrupted = false; ; interrupted = true)
        {
            try
            {
                step(state);
            }
            catch (ThreadInterruptedException)
            {
                continue;
            }

            if (interrupted) Thread.CurrentThread.Interrupt();
            return;
        }
    }
}
