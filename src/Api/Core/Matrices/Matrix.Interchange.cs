using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace NumLinAlg;

public static partial class Matrix
{
    /// <summary>
    /// A copy of a tensor of rank 2, whose first index is the row, or of rank 1, as one column. It takes O(mn)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">The rank is higher, or the entries do not fit in one array.</exception>
    public static Matrix<T> From<T>(Tensor<T> tensor) where T : INumberBase<T>
    {
        var (rows, columns, down, across) = LayoutOf(tensor);
        var a = Uninitialized<T>(rows, columns);
        for (int j = 0; j < columns && rows > 0; j++)
        {
            var column = a.AsSpan().Column(j);
            ref T top = ref Unsafe.Add(ref FirstEntry(tensor), j * across);
            for (int i = 0; i < rows; i++) column[i] = Unsafe.Add(ref top, i * down);
        }

        return a;
    }

    /// <summary>A matrix over the memory of a tensor stored by columns, or of a vector, without a copy.</summary>
    /// <exception cref="ArgumentException">
    /// The tensor is stored another way, such as by rows, which is the default; or its rank is above 2.
    /// </exception>
    public static Matrix<T> Wrap<T>(Tensor<T> tensor) where T : INumberBase<T>
    {
        var (rows, columns, down, across) = LayoutOf(tensor);
        return WrapStrided(tensor, rows, columns, down, across, "columns", nameof(WrapTransposed));
    }

    /// <summary>
    /// The transpose of a tensor stored by rows, over the same memory: entry (j, i) is <c>tensor[i, j]</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The tensor is stored another way, or its rank is above 2.</exception>
    public static Matrix<T> WrapTransposed<T>(Tensor<T> tensor) where T : INumberBase<T>
    {
        var (rows, columns, down, across) = LayoutOf(tensor);
        return WrapStrided(tensor, columns, rows, across, down, "rows", nameof(Wrap));
    }

    /// <summary>
    /// The transpose of a two-dimensional array, over the same memory: entry (j, i) is <c>array[i, j]</c>. Such arrays
    /// are stored by rows and matrices by columns, so only the transpose needs no copy.
    /// </summary>
    /// <exception cref="ArgumentException">The entries do not fit in a one-dimensional array.</exception>
    public static Matrix<T> WrapTransposed<T>(T[,] array) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(array);
        int rows = array.GetLength(1), columns = array.GetLength(0);
        return new Matrix<T>(new ArrayMemory<T>(array, Require.Size(rows, columns)).Memory, rows, columns, rows);
    }

    /// <summary>The tensor's own GetPinnableReference gives the start of its array, even for a slice.</summary>
    private static ref T FirstEntry<T>(Tensor<T> tensor) => ref tensor.AsTensorSpan().GetPinnableReference();

    private static (int Rows, int Columns, nint Down, nint Across) LayoutOf<T>(Tensor<T> tensor)
    {
        ArgumentNullException.ThrowIfNull(tensor);
        return tensor.Lengths switch
        {
            [] => (0, 0, 0, 0),
            [<= int.MaxValue and var length] => ((int)length, 1, tensor.Strides[0], 0),
            [<= int.MaxValue and var rows, <= int.MaxValue and var columns] =>
                ((int)rows, (int)columns, tensor.Strides[0], tensor.Strides[1]),
            _ => throw new ArgumentException(
                $"A tensor of shape {string.Join('×', tensor.Lengths.ToArray())} is not a matrix.", nameof(tensor)),
        };
    }

    private static Matrix<T> WrapStrided<T>(
        Tensor<T> tensor, int rows, int columns, nint down, nint across, string order, string alternative)
        where T : INumberBase<T>
    {
        if (rows == 0 || columns == 0) return Zeros<T>(rows, columns);

        // The stride along a side of length 1 is never used, and tensors set it to 0.
        if (columns == 1) across = rows;
        if ((rows > 1 && down != 1) || across < rows)
        {
            throw new ArgumentException(
                $"The tensor, with strides [{string.Join(", ", tensor.Strides.ToArray())}], " +
                $"is not stored by {order}. " +
                $"Matrix.From copies any tensor, and Matrix.{alternative} may share this one.", nameof(tensor));
        }

        var memory = new TensorMemory<T>(tensor, (int)Require.Extent(rows, columns, (int)across)).Memory;
        return new Matrix<T>(memory, rows, columns, (int)across);
    }

    private sealed class ArrayMemory<T>(T[,] array, int length) : MemoryManager<T>
    {
        public override Span<T> GetSpan() =>
            MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array)), length);

        public override unsafe MemoryHandle Pin(int elementIndex = 0)
        {
            var pin = GCHandle.Alloc(array, GCHandleType.Pinned);
            return new MemoryHandle(Unsafe.AsPointer(ref MemoryMarshal.GetReference(GetSpan()[elementIndex..])), pin);
        }

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }

    private sealed class TensorMemory<T>(Tensor<T> tensor, int length) : MemoryManager<T>
    {
        public override Span<T> GetSpan() => MemoryMarshal.CreateSpan(ref FirstEntry(tensor), length);

        public override unsafe MemoryHandle Pin(int elementIndex = 0)
        {
            var pin = new Pinned(tensor.GetPinnedHandle());
            ref T first = ref MemoryMarshal.GetReference(GetSpan()[elementIndex..]);
            return new MemoryHandle(Unsafe.AsPointer(ref first), pinnable: pin);
        }

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }

        private sealed class Pinned(MemoryHandle handle) : IPinnable
        {
            public MemoryHandle Pin(int elementIndex) => throw new NotSupportedException();

            public void Unpin() => handle.Dispose();
        }
    }
}
