using System.Reflection;

namespace NumLinAlg.Tests;

/// <summary>A generic extension method on matrices, found by reflection so that a new one cannot go untested.</summary>
public sealed class PublicMethod(MethodInfo method)
{
    // Plain arguments do not suit these: they would divide 0 by 0, or ask for a shape or index that does not exist.
    // An integer power is left out too, as it overflows like any product.
    private static readonly string[] s_testedApart =
        ["PointwiseDivide", "Mean", "RowMeans", "ColumnMeans", "Reshape", "RemoveRow", "RemoveColumn"];

    public static IEnumerable<PublicMethod> All =>
        from method in typeof(MatrixExtensions).GetMethods(BindingFlags.Public | BindingFlags.Static)
        let parameters = method.GetParameters()
        where method.IsGenericMethod && IsMatrix(parameters[0].ParameterType) && !method.ReturnType.IsByRefLike
            && !parameters.Any(parameter => parameter.ParameterType.IsByRefLike)
            && method.GetGenericArguments() is [var element] && !IsOrdered(element)
            && !s_testedApart.Contains(method.Name)
            && !(method.Name == "Power" && parameters[1].ParameterType == typeof(int))
        select new PublicMethod(method);

    public string Name => method.Name;

    public bool TakesToken =>
        method.GetParameters().Any(parameter => parameter.ParameterType == typeof(CancellationToken));

    /// <summary>Calls it with plain values for the other arguments; a second matrix is the identity.</summary>
    public object Call<T>(Matrix<T> a, CancellationToken token = default) where T : INumberBase<T>
    {
        int n = a?.Rows ?? 0;
        var closed = method.MakeGenericMethod(typeof(T));
        object[] arguments = [a, .. closed.GetParameters().Skip(1).Select(Argument)];
        return closed.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

        object Argument(ParameterInfo parameter) =>
            parameter.ParameterType == typeof(CancellationToken) ? token
            : parameter.HasDefaultValue ? Type.Missing
            : parameter.IsOut ? null
            : IsMatrix(parameter.ParameterType) ? Matrix.Identity<T>(n)
            : parameter.ParameterType == typeof(Signature) ? new Signature(n, 0)
            : parameter.ParameterType == typeof(int) ? n / 2
            : Activator.CreateInstance(parameter.ParameterType);
    }

    public override string ToString() => $"{Name}({string.Join(", ", method.GetParameters().Select(p => p.Name))})";

    /// <summary>Whether a type parameter admits only real numbers.</summary>
    private static bool IsOrdered(Type element) =>
        element.GetGenericParameterConstraints().Any(constraint => constraint.Name == typeof(INumber<>).Name);

    private static bool IsMatrix(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Matrix<>);
}
