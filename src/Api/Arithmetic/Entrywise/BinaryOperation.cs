namespace NumLinAlg;

/// <summary>What is done to each pair of entries.</summary>
internal enum BinaryOperation
{
    Add,
    Subtract,
    Multiply,
    Divide,
}
