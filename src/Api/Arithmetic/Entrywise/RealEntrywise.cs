using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The vector loops of <see cref="EntrywiseKernels"/>, for double and float. <c>TensorPrimitives</c> has the same, but
/// they run fifteen times slower until the runtime gets round to optimizing them, which a short program never sees.
/// </summary>
internal static unsafe class RealEntrywise<T> where T : INumberBase<T>
{
    /// <summary>resultᵢ ← xᵢ ∘ yᵢ.</summary>
    public static void Combine(BinaryOperation operation, ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> result)
    {
        fixed (T* p = x[..result.Length], q = y[..result.Length], r = result)
            Combine(operation, p, q, step: 1, r, result.Length);
    }

    /// <summary>resultᵢ ← xᵢ ∘ y.</summary>
    public static void Combine(BinaryOperation operation, ReadOnlySpan<T> x, T y, Span<T> result)
    {
        var repeated = Vector.Create(y);
        fixed (T* p = x[..result.Length], r = result) Combine(operation, p, (T*)&repeated, step: 0, r, result.Length);
    }

    [MethodImpl(Jit.Optimize)]
    public static void Abs(ReadOnlySpan<T> x, Span<T> result)
    {
        fixed (T* p = x[..result.Length], r = result)
        {
            nint i = 0;
            for (; i <= result.Length - Vector<T>.Count; i += Vector<T>.Count)
                Vector.Abs(Vector.Load(p + i)).Store(r + i);
            for (; i < result.Length; i++) r[i] = T.Abs(p[i]);
        }
    }

    /// <summary>A loop for each operation. With a step of 0, y is one register, read again and again.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Combine(BinaryOperation operation, T* x, T* y, nint step, T* result, nint length)
    {
        Debug.Assert(typeof(T) == typeof(double) || typeof(T) == typeof(float));
        if (operation == BinaryOperation.Add) Loop(BinaryOperation.Add, x, y, step, result, length);
        else if (operation == BinaryOperation.Subtract) Loop(BinaryOperation.Subtract, x, y, step, result, length);
        else if (operation == BinaryOperation.Multiply) Loop(BinaryOperation.Multiply, x, y, step, result, length);
        else Loop(BinaryOperation.Divide, x, y, step, result, length);
    }

    [MethodImpl(Jit.Inline)]
    private static void Loop(BinaryOperation operation, T* x, T* y, nint step, T* result, nint length)
    {
        // Single entries come first, so that no store of a register straddles two cache lines.
        nint i = 0, head = Math.Min(length, (-(nint)result & (sizeof(Vector<T>) - 1)) / sizeof(T));
        for (; i < head; i++) result[i] = EntrywiseKernels.Combine(operation, x[i], y[i * step]);
        for (; i <= length - Vector<T>.Count; i += Vector<T>.Count)
        {
            Vector<T> left = Vector.Load(x + i), right = Vector.Load(y + i * step);
            var combined = operation == BinaryOperation.Add ? left + right
                : operation == BinaryOperation.Subtract ? left - right
                : operation == BinaryOperation.Multiply ? left * right
                : left / right;
            combined.Store(result + i);
        }

        for (; i < length; i++) result[i] = EntrywiseKernels.Combine(operation, x[i], y[i * step]);
    }
}
