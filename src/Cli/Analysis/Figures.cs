using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>The numbers that analyze finds, which are also its JSON.</summary>
internal sealed record Figures(int Rows, int Columns, Spectrum Spectrum, double FrobeniusNorm, double Condition)
{
    public const double Eps = 2.220446049250313e-16;

    /// <summary>Below this κ₂, the smallest singular value is good to half the digits or more.</summary>
    private const double ModerateCondition = 1e8;

    public SquareFigures? Square { get; private init; }

    public string Backend { get; } = NumLinAlg.Backend.Current.LibraryName;

    public static Figures Of<T>(Matrix<T> a, double? tolerance, Job job) where T : INumberBase<T>
    {
        job.Progress.Begin("Computing the singular values");
        var spectrum = Spectrum.Of(a, tolerance, job.Token);
        job.Progress.Begin("Computing the condition number");
        double condition = spectrum.IsFullRank && spectrum.RankCondition < ModerateCondition
            ? spectrum.RankCondition
            : a.Condition(MatrixNorm.Two, job.Token);
        var figures = new Figures(a.Rows, a.Columns, spectrum, a.Norm(MatrixNorm.Frobenius, job.Token), condition);
        if (a.Rows != a.Columns) return figures;

        job.Progress.Begin("Computing the determinant and the bounds");
        var (sign, logAbs) = a.LogDeterminant(job.Token);
        return figures with
        {
            Square = new(
                Complex.CreateChecked(sign), logAbs, a.EstimateCondition(job.Token), a.HadamardCondition(job.Token),
                ConditionBounds.Merikoski(a, job.Token)),
        };
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["rows"] = Rows,
            ["columns"] = Columns,
            ["rank"] = Spectrum.Rank,
            ["norm2"] = JsonValues.Number(Spectrum.Norm),
            ["normFrobenius"] = JsonValues.Number(FrobeniusNorm),
            ["cond2"] = JsonValues.Number(Condition),
            ["backend"] = Backend,
        };
        if (Square is null) return json;
        json["detSign"] = JsonValues.Pair(Square.Sign);
        json["logAbsDet"] = JsonValues.Number(Square.LogAbsDeterminant);
        json["cond1Estimate"] = JsonValues.Number(Square.ConditionEstimate);
        json["logHadamardCondition"] = JsonValues.Number(Square.HadamardCondition.Log);
        json["logMerikoskiBound"] = JsonValues.Number(Square.Merikoski.Log);
        return json;
    }
}

/// <summary>The figures that only a square matrix has.</summary>
internal sealed record SquareFigures(
    Complex Sign, double LogAbsDeterminant, double ConditionEstimate, Magnitude HadamardCondition, Magnitude Merikoski);
