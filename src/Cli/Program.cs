using System.Runtime.InteropServices;
using NumLinAlg;

var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
return Tool.Run(args, Terminal.Standard(), stop.Token);

// A native routine cannot be interrupted, and an orderly exit would wait for its threads. So the work gets just long
// enough to clean up a write and return, and then the signal takes its course.
void Stop(PosixSignalContext context)
{
    try
    {
        stop.Cancel();
    }
    catch (AggregateException)
    {
        // After a hang-up there is no terminal on which to wipe the progress line. The other clean-ups have run.
    }

    Thread.Sleep(TimeSpan.FromSeconds(0.5));
}
