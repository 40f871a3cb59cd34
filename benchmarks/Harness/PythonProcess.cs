using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace NumLinAlg.Benchmarks;

/// <summary>
/// A Python interpreter that holds a baseline's inputs and times its statement on request. It sleeps in between, so it
/// takes turns with the other contenders. The other end is peer.py.
/// </summary>
internal sealed class PythonProcess : IDisposable
{
    private const string InterpreterVariable = "NUMLINALG_BENCH_PYTHON";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("numlinalg-bench-");
    private readonly Process process;

    public PythonProcess(string setup, string statement, (string Name, object Value)[] inputs, int threads)
    {
        var start = new ProcessStartInfo(Interpreter, [Path.Combine(AppContext.BaseDirectory, "Harness", "peer.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        foreach (string variable in new[] { "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS" })
            start.Environment[variable] = $"{threads}";

        process = Process.Start(start)!;
        try
        {
            var values = inputs.ToDictionary(input => input.Name, input => Describe(input.Name, input.Value));
            Versions = Ask(JsonSerializer.Serialize(new { setup, statement, values }));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsAvailable => File.Exists(Interpreter);

    /// <summary>The versions of Python and its libraries, once a row has used them.</summary>
    public static string? Versions { get; private set; }

    private static string Interpreter =>
        Environment.GetEnvironmentVariable(InterpreterVariable) is { Length: > 0 } path ? path
        : OperatingSystem.IsWindows() ? Artifacts.Locate("peers", "python.exe")
        : Artifacts.Locate("peers", "bin", "python");

    /// <summary>The seconds that <paramref name="calls"/> runs of the statement take, by Python's own clock.</summary>
    public double Time(int calls) => double.Parse(Ask($"{calls}"), CultureInfo.InvariantCulture);

    /// <summary>The processor time that the interpreter has used, its BLAS threads included.</summary>
    public TimeSpan ProcessorTime
    {
        get
        {
            process.Refresh();
            return process.TotalProcessorTime;
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
    }

    private string Ask(string request)
    {
        process.StandardInput.WriteLine(request);
        return process.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException("The Python baseline failed; its traceback is above.");
    }

    /// <summary>A number or string as it is; for an array or matrix, the file that now holds it.</summary>
    private object Describe(string name, object value) => value switch
    {
        int or long or double or bool or string => value,
        int[] array => Save(name, "int32", array, array.Length),
        long[] array => Save(name, "int64", array, array.Length),
        float[] array => Save(name, "float32", array, array.Length),
        double[] array => Save(name, "float64", array, array.Length),
        Complex[] array => Save(name, "complex128", array, array.Length),
        Matrix<float> a => Save(name, "float32", Inputs.Entries(a), a.Rows, a.Columns),
        Matrix<double> a => Save(name, "float64", Inputs.Entries(a), a.Rows, a.Columns),
        Matrix<Complex> a => Save(name, "complex128", Inputs.Entries(a), a.Rows, a.Columns),
        _ => throw new ArgumentException($"The input '{name}' is a {value.GetType()}, which Python cannot be given."),
    };

    private object Save<T>(string name, string dtype, T[] entries, params int[] shape)
        where T : struct
    {
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllBytes(path, MemoryMarshal.AsBytes(entries.AsSpan()));
        return new { path, dtype, shape };
    }
}
