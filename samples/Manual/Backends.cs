using System.Diagnostics.Metrics;

namespace NumLinAlg.Manual;

public static class Backends
{
    public static async Task Choosing()
    {
        // begin-snippet: choose-backend
        Console.WriteLine(Backend.Report());       // what loaded, and why anything else did not

        using (Backend.Managed.Use())              // this async flow only
        {
            await Task.Yield();
            Console.WriteLine(Backend.Current.Name);           // prints: managed
        }

        var preferred = Backend.Mkl.IsAvailable ? Backend.Mkl : Backend.Auto;
        using var scope = preferred.Use();
        // end-snippet
    }

    public static void Metrics()
    {
        using var scope = Backend.Managed.Use();

        // begin-snippet: metrics
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Name == "numlinalg.calls") self.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<long>(
            (_, _, tags, _) => Console.WriteLine(string.Join(" ", tags.ToArray())));
        listener.Start();

        Matrix.Identity<double>(3).Lu();           // prints: [operation, Lu] [backend, managed]
        // end-snippet
    }
}
