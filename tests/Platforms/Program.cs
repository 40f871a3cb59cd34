// Prints which libraries loaded, then checks known answers on each backend named: auto, managed, openblas, mkl or a
// path. Exit status: 0 all is right, 1 a wrong answer, 3 a backend was refused and the managed one still works.

using System.Runtime.InteropServices;
using NumLinAlg;
using NumLinAlg.Probe;

Console.WriteLine($"{RuntimeInformation.OSDescription}, {RuntimeInformation.RuntimeIdentifier}");
Console.WriteLine(Backend.Report());
try
{
    return args.All(name => KnownAnswers.HoldOn(Find(name))) ? 0 : 1;
}
catch (BackendUnavailableException refusal)
{
    Console.WriteLine($"Unavailable: {refusal.Message}");
    return KnownAnswers.HoldOn(Backend.Managed) ? 3 : 1;
}

static Backend Find(string name) => name switch
{
    "auto" => Backend.Auto,
    "managed" => Backend.Managed,
    "openblas" => Backend.OpenBlas,
    "mkl" => Backend.Mkl,
    _ => Backend.Load(name),
};
