using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>What solve found, by the dense or the sparse route.</summary>
internal interface ISolution<T> where T : INumberBase<T>
{
    Matrix<T> X { get; }

    JsonObject ToJson();

    /// <summary>One sentence, for when the solution itself takes standard output.</summary>
    string Summary();

    /// <summary>The findings, without the solution.</summary>
    Report ToReport();
}
