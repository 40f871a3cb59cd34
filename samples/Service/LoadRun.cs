using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json;

namespace NumLinAlg.Service;

/// <summary>
/// Starts the service on a free loopback port and keeps it busy for a few seconds, checking every answer. The clients
/// share the process, so they are part of the processor time and the memory that it reports.
/// </summary>
internal static class LoadRun
{
    private const string Usage =
        "Usage: load [SECONDS [CLIENTS]], with 1 to 120 seconds (10) and 1 to 1000 clients (64)";

    public static async Task<int> RunAsync(string[] args, TextWriter output)
    {
        int seconds = Option(args, 0, 10), clients = Option(args, 1, 64);
        if (args.Length > 2 || seconds is < 1 or > 120 || clients is < 1 or > 1000)
        {
            output.WriteLine(Usage);
            return 2;
        }

        await using var app = ServiceHost.Build(
            ["--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Default", "Warning"]);
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(app.Urls.Single()),
        };

        Job[] jobs = [Fit(rows: 400, columns: 60), Likelihood(order: 128, samples: 16)];
        foreach (var job in jobs) await SendAsync(client, job);
        output.WriteLine($"{clients} clients on {Backend.Current.LibraryName}, {Environment.ProcessorCount} cores");
        output.WriteLine($"{"second",8}{"requests/s",12}{"p99 ms",10}{"errors",8}{"memory MB",11}");

        var finished = new ConcurrentQueue<Outcome>();
        var clock = Stopwatch.StartNew();
        var running = Task.WhenAll(Enumerable.Range(0, clients).Select(first => Task.Run(async () =>
        {
            for (int i = first; clock.Elapsed.TotalSeconds < seconds; i++)
                finished.Enqueue(await SendAsync(client, jobs[i % jobs.Length]));
        })));

        // A thread of its own keeps time while the pool is saturated.
        var all = await Task.Factory.StartNew(
            () => Watch(finished, running, seconds, output), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        Write(output, "all", all, clock.Elapsed);
        await app.StopAsync();
        return all.TrueForAll(outcome => outcome.IsRight) ? 0 : 1;
    }

    private static List<Outcome> Watch(ConcurrentQueue<Outcome> finished, Task running, int seconds, TextWriter output)
    {
        var all = new List<Outcome>();
        for (int second = 1; second <= seconds; second++)
        {
            var clock = Stopwatch.StartNew();
            running.Wait(second < seconds ? TimeSpan.FromSeconds(1) : Timeout.InfiniteTimeSpan);
            int before = all.Count;
            while (finished.TryDequeue(out var outcome)) all.Add(outcome);
            Write(output, $"{second}", all[before..], clock.Elapsed);
        }

        return all;
    }

    private static void Write(TextWriter output, string label, List<Outcome> outcomes, TimeSpan time)
    {
        double p99 = outcomes.Select(outcome => outcome.Milliseconds).Order()
            .ElementAtOrDefault((int)Math.Ceiling(0.99 * outcomes.Count) - 1);
        output.WriteLine(
            $"{label,8}{outcomes.Count / time.TotalSeconds,12:F0}{p99,10:F0}" +
            $"{outcomes.Count(outcome => !outcome.IsRight),8}{Environment.WorkingSet >> 20,11}");
    }

    private static async Task<Outcome> SendAsync(HttpClient client, Job job)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            using var body = new ByteArrayContent(job.Body);
            body.Headers.ContentType = new MediaTypeHeaderValue("application/json");
            using var response = await client.PostAsync(job.Path, body);
            bool right = response.IsSuccessStatusCode
                && job.IsRight(await response.Content.ReadFromJsonAsync<JsonElement>());
            return new(clock.Elapsed.TotalMilliseconds, right);
        }
        catch (Exception problem) when (problem is HttpRequestException or TaskCanceledException)
        {
            return new(clock.Elapsed.TotalMilliseconds, IsRight: false);
        }
    }

    // The right-hand side is the sum of the columns, so x is all ones.
    private static Job Fit(int rows, int columns)
    {
        var random = new Random(1);
        var a = Matrix.Create<double>(rows, columns, (_, _) => random.Next(-9, 10));
        return new("/least-squares", Json(new LeastSquaresRequest(a, a.RowSums())), answer =>
            answer.GetProperty("x").EnumerateArray().Count(x => Math.Abs(x.GetDouble() - 1) < 1e-10) == columns);
    }

    // Brownian motion has covariance min(i, j), with determinant 1, and each step of these paths has length 1.
    private static Job Likelihood(int order, int samples)
    {
        var request = new LikelihoodRequest(
            new double[order], Matrix.Create<double>(order, order, (i, j) => Math.Min(i, j) + 1),
            Matrix.Create<double>(samples, order, (_, j) => j + 1));
        double expected = -samples * order * (Math.Log(2 * Math.PI) + 1) / 2;
        return new("/log-likelihood", Json(request), answer =>
            Math.Abs(answer.GetProperty("logLikelihood").GetDouble() / expected - 1) < 1e-10);
    }

    private static byte[] Json<T>(T request) => JsonSerializer.SerializeToUtf8Bytes(request, JsonSerializerOptions.Web);

    private static int Option(string[] args, int position, int usual) =>
        position >= args.Length ? usual
        : int.TryParse(args[position], CultureInfo.InvariantCulture, out int value) ? value
        : 0;

    private sealed record Job(string Path, byte[] Body, Func<JsonElement, bool> IsRight);

    private readonly record struct Outcome(double Milliseconds, bool IsRight);
}
