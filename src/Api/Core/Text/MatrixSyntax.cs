using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>The pieces of text that <see cref="MatrixParser{T}"/> recognizes at its position.</summary>
internal static partial class MatrixSyntax
{
    /// <summary>A name that is being given to a bracketed matrix: <c>A = </c>.</summary>
    [GeneratedRegex(@"^[A-Za-z_]\w*\s*=\s*(?=\[|[A-Za-z_.]+\()")]
    public static partial Regex Assignment { get; }

    /// <summary>The start of a Python call that makes an array: <c>np.array(</c>.</summary>
    [GeneratedRegex(@"^(?:(?:np|numpy|torch)\.)?(?:array|asarray|matrix|tensor)\(\s*")]
    public static partial Regex CallStart { get; }

    /// <summary>The end of that call, with the element type that NumPy prints: <c>, dtype=float32)</c>.</summary>
    [GeneratedRegex(@"^\s*(?:,\s*dtype\s*=\s*[\w.'""]+\s*)?\)")]
    public static partial Regex CallEnd { get; }

    /// <summary>MATLAB's <c>...</c> at the end of a line, which joins the next line to it.</summary>
    [GeneratedRegex(@"^\.\.\.[ \t]*(?:%[^\r\n]*)?(?:\r\n?|\n)")]
    public static partial Regex Continuation { get; }

    /// <summary>The characters of one number, up to a separator or bracket.</summary>
    [GeneratedRegex(@"^[^\s,;\[\]()]+")]
    public static partial Regex Word { get; }

    /// <summary>An imaginary part whose sign stands alone, as MATLAB prints it: <c> + 2i</c>.</summary>
    [GeneratedRegex(@"^[ \t]*[-+−][ \t]+(?>[\w.]+(?:(?<=[eE])[-+]\w+)?)(?<=[ij])")]
    public static partial Regex SpacedImaginaryPart { get; }

    /// <summary>An imaginary part that NumPy has set apart to align the columns: <c> +2.j</c>.</summary>
    [GeneratedRegex(@"^[ \t]+[-+](?>[\w.]+(?:(?<=[eE])[-+]\w+)?)(?<=j)")]
    public static partial Regex PaddedImaginaryPart { get; }
}
