using static NumLinAlg.Display;

namespace NumLinAlg;

/// <summary>Words the findings of analyze so that they fit a screen of 80 by 24.</summary>
internal static class AnalysisReport
{
    /// <summary>The lower bound needs the eigenvalues, which would outlast the rest of the analysis.</summary>
    private const int LargestSpectralOrder = 500;

    public static Report Of<T>(string name, Matrix<T> a, Figures figures, Job job) where T : INumberBase<T>
    {
        var (structure, spectrum, report) = (Structure.Of(a, job), figures.Spectrum, new Report());
        report.Line($"{name}: {a.Rows} × {a.Columns}, {(structure.IsComplex ? "complex" : "real")}", Tone.Heading);
        report.Field("Structure", structure.Describe());
        AddRank(report, spectrum);
        report.Field("Norms", $"‖A‖₂ = {Number(spectrum.Norm)}, Frobenius {Number(figures.FrobeniusNorm)}");
        double? scaled = ScaledCondition(a, figures, job);
        bool solvable = spectrum.IsFullRank || scaled is not null;
        if (figures.Square is { } square)
        {
            bool doubtful = !solvable && square.Sign != 0;
            string determinant = Determinant(square.Sign, square.LogAbsDeterminant);
            report.Field("Determinant", determinant + (doubtful ? "; may be rounding noise" : ""));
            report.Field("Condition", $"κ₂ = {Number(figures.Condition)}, κ₁ ≈ {Number(square.ConditionEstimate)}, " +
                $"Hadamard {Number(square.HadamardCondition)}");
            report.Field("", "Hadamard is 1 for perpendicular columns, and grows as they line up");
            if (!a.IsEmpty && double.IsFinite(figures.Condition))
                report.Field("Bounds", Bounds(a, square, structure, spectrum.IsFullRank, job));
        }
        else
        {
            report.Field("Condition", $"κ₂ = {Number(figures.Condition)}");
        }

        if (spectrum.Rank > 0)
        {
            AddAccuracy(report, figures, scaled);
            report.Field("Method", structure.Recommend(fullRank: solvable));
        }

        report.Field("Backend", figures.Backend);
        SpectrumChart.Add(report, spectrum, job.Terminal.Width);
        return report;
    }

    /// <summary>The rank is clear when it stands well above the tolerance and a wide gap follows it.</summary>
    public static void AddRank(Report report, Spectrum spectrum)
    {
        const double Headroom = 10, WideGap = 1000;
        int rank = spectrum.Rank, count = spectrum.Count;
        string amount = rank == count ? $"{rank} (full)" : $"{rank} of {count}";
        if (rank == 0)
        {
            report.Field("Rank", amount);
            return;
        }

        var (last, threshold) = (spectrum[rank - 1], spectrum.Threshold);
        bool clear = spectrum.RankAt(Headroom) == rank &&
            (rank == count || last.Log - spectrum[rank].Log >= Math.Log(WideGap));
        var tone = !clear ? Tone.Doubtful : rank == count ? Tone.Good : Tone.Plain;
        string evidence = rank == count
            ? $"smallest σ {Number(last)}"
            : $"σ {Number(last)} then {Number(spectrum[rank])}";
        report.Field(
            "Rank", $"{amount}, {(clear ? "clear" : "uncertain")}: {evidence}, tolerance {Number(threshold)}", tone);
        var (fewer, more) = (spectrum.RankAt(Headroom), spectrum.RankAt(1 / Headroom));
        if (!clear && fewer != more)
            report.Field("", $"{fewer} at ten times the tolerance, {more} at a tenth of it", tone);
    }

    public static string Determinant(Complex sign, double logAbs)
    {
        if (sign == 0) return "0";
        string size = Number(Magnitude.FromLog(logAbs));
        string value = sign.Imaginary != 0 ? $"{size} × ({Entry(sign, "0.###")})"
            : sign.Real < 0 ? $"-{size}"
            : size;
        return $"{value}, log|det| = {Math.Round(logAbs, 4) + 0.0:F4}";
    }

    private static string Bounds<T>(Matrix<T> a, SquareFigures square, Structure structure, bool fullRank, Job job)
        where T : INumberBase<T>
    {
        job.Progress.Begin("Computing the bounds");
        var upper = square.Merikoski;
        if (structure.IsPositiveDefinite)
        {
            var definite = ConditionBounds.MerikoskiPositiveDefinite(a, job.Token);
            upper = new[] { upper, definite, ConditionBounds.MerikoskiScaled(a, job.Token) }.Min();
        }

        // Below the rank tolerance, the least eigenvalue is noise and bounds nothing.
        var (lower, source) = fullRank && a.Rows <= LargestSpectralOrder
            ? (ConditionBounds.Spectral(a, job.Token).Value, "eigenvalues")
            : (Math.Max(square.ConditionEstimate / a.Rows, 1), "κ₁/n");
        return $"{Number(lower)} ({source}) ≤ κ₂ ≤ {Number(upper)} (Merikoski)";
    }

    /// <summary>The condition number once rows and columns are scaled, where that is far below κ₂.</summary>
    private static double? ScaledCondition<T>(Matrix<T> a, Figures figures, Job job) where T : INumberBase<T>
    {
        const double Far = 1000;
        if (figures.Square is null || figures.Condition <= Far) return null;
        double? scaled = 1 / Refinement.Try(a, a[.., ..1], job.Token)?.ReciprocalCondition;
        return scaled * Far < figures.Condition ? scaled : null;
    }

    private static void AddAccuracy(Report report, Figures figures, double? scaled)
    {
        bool full = figures.Spectrum.IsFullRank;
        if (full || scaled is null)
        {
            string what = !full ? "no unique solution; the shortest"
                : figures.Rows > figures.Columns ? "a close least-squares fit"
                : "a solve";
            AddDigits(report, "Accuracy", what, figures.Spectrum.RankCondition, sound: full);
        }

        if (scaled is { } condition)
            AddDigits(report, full ? "" : "Accuracy", $"once scaled, κ ≈ {Number(condition)} and a solve", condition);
    }

    /// <summary>A backward stable method has a relative error of about κ times the unit roundoff.</summary>
    public static void AddDigits(Report report, string label, string subject, double kappa, bool sound = true)
    {
        int digits = DigitsKept(kappa * Figures.Eps / 2);
        string kept = digits == 0 ? "may keep no correct digit" : $"keeps about {digits} of 16 digits";
        var tone = digits < 3 ? Tone.Bad : digits < 8 || !sound ? Tone.Doubtful : Tone.Good;
        report.Field(label, $"{subject} {kept}", tone);
    }
}
