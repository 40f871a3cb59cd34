namespace NumLinAlg;

// Jobs that are started inside a task of the owner's job. Each member of the team posts these in a place of its own,
// and members with nothing else to do take tasks from there. So a step that all the others wait for, such as factoring
// a panel, is not left to one thread.
internal static unsafe partial class Team
{
    /// <summary>About 20 microseconds. Help during a shorter wait would only move data between cores.</summary>
    private const int TurnsBeforeHelping = 512;

    private static readonly PostedJob s_ownersNestedJob = new();

    /// <summary>
    /// Where this thread posts a nested job. Null outside the team, and inside a nested job, which shares no more.
    /// </summary>
    [ThreadStatic]
    private static PostedJob? t_nestedJob;

    /// <summary>One turn of a short wait for a running thread, spent on another member's task if it can be.</summary>
    [MethodImpl(Jit.Inline)]
    public static void HelpOrSpin(int turn)
    {
        if (turn < TurnsBeforeHelping || !TryHelp()) Spin(turn);
    }

    private static void RunNested<TJob>(int tasks, TJob job) where TJob : IJob, allows ref struct
    {
        if (t_nestedJob is not { } posted)
        {
            RunAlone(tasks, job);
            return;
        }

        posted.Post(tasks, &job);
        FinishNestedJob(posted);
        posted.Close();
    }

    [MethodImpl(Jit.Optimize)]
    private static void FinishNestedJob(PostedJob posted)
    {
        t_nestedJob = null;
        WakeWorkers();
        while (posted.TryRunOne(fromFront: true))
        {
        }

        for (int turn = 1; !posted.IsFinished; turn++) Spin(turn);
        t_nestedJob = posted;
    }

    /// <summary>Runs one task of another member's nested job, unless this thread is inside such a job.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryHelp()
    {
        if (t_nestedJob is not { } own || FindNestedWork() is not { } posted) return false;
        t_nestedJob = null;
        bool helped = posted.TryRunOne(fromFront: false);
        t_nestedJob = own;
        return helped;
    }

    /// <summary>A nested job that had an unclaimed task a moment ago.</summary>
    [MethodImpl(Jit.Inline)]
    private static PostedJob? FindNestedWork()
    {
        for (int index = Volatile.Read(ref s_workersWanted) - 1; index >= 0; index--)
        {
            if (s_workers[index].NestedJob.HasUnclaimedTasks) return s_workers[index].NestedJob;
        }

        return s_ownersNestedJob.HasUnclaimedTasks ? s_ownersNestedJob : null;
    }
}
