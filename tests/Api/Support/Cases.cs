using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace NumLinAlg.Tests;

/// <summary>A backend to test on. A test begins with <c>using var scope = on.Use();</c>.</summary>
public class On(string backend)
{
    public string Name => backend;

    public IDisposable Use() => TestBackends.Find(backend).Use();

    public override string ToString() => backend;
}

/// <summary>A backend and an element type.</summary>
public sealed class On<T>(string backend) : On(backend);

/// <summary>Runs <c>void Test(On on, …)</c> on every backend, passing on any further arguments.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public class EveryBackendAttribute(params object[] arguments) : DataAttribute
{
    protected virtual IEnumerable<string> Backends => TestBackends.Names;

    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([.. Backends.SelectMany(Cases).Select(on => new TheoryDataRow([on, .. arguments]))]);

    public override bool SupportsDiscoveryEnumeration() => false;

    protected virtual IEnumerable<On> Cases(string backend) => [new On(backend)];
}

/// <summary>Runs <c>void Test&lt;T&gt;(On&lt;T&gt; on, …)</c> for double, float and Complex on every backend.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public class EveryBackendAndTypeAttribute(params object[] arguments) : EveryBackendAttribute(arguments)
{
    protected override IEnumerable<On> Cases(string backend) =>
        [new On<double>(backend), new On<float>(backend), new On<Complex>(backend)];
}

/// <summary>As <see cref="EveryBackendAndTypeAttribute"/>, for code that is managed whatever the backend.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EveryTypeAttribute : EveryBackendAndTypeAttribute
{
    protected override IEnumerable<string> Backends => ["managed"];
}
