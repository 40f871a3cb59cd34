using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace NumLinAlg.Tests;

/// <summary>Records the library's measurements, as "instrument operation backend", while it lives.</summary>
internal sealed class Recorder : IDisposable
{
    private readonly MeterListener _listener = new();

    public Recorder()
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "NumLinAlg") listener.EnableMeasurementEvents(instrument);
        };
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Add(instrument, value, tags));
        _listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Add(instrument, value, tags));
        _listener.Start();
    }

    public ConcurrentDictionary<string, double> Totals { get; } = new();

    public double this[string key] => Totals.GetValueOrDefault(key);

    public void Dispose() => _listener.Dispose();

    private void Add(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags)
    {
        var named = tags.ToArray().ToDictionary();
        Totals.AddOrUpdate(
            $"{instrument.Name} {named["operation"]} {named["backend"]}", value, (_, total) => total + value);
    }
}
