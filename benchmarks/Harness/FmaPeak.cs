using System.Runtime.CompilerServices;

namespace NumLinAlg.Benchmarks;

/// <summary>The processor's greatest rate in double precision: fused multiply-adds that never touch memory.</summary>
internal static class FmaPeak
{
    // Enough independent sums to fill two units whose results take up to five cycles.
    private const int Sums = 10;

    /// <summary>Does so many floating-point operations, shared evenly among the threads.</summary>
    public static void Run(double operations)
    {
        int threads = Backend.MaxThreads;
        long steps = (long)(operations / (2 * Sums * TileShape<double>.Lanes * threads));
        Team.For(threads, task =>
        {
            if (Simd.Bits == 512) Loop<Pack512<double>>(steps);
            else if (Simd.Bits == 256) Loop<Pack256<double>>(steps);
            else if (Simd.Bits == 128) Loop<Pack128<double>>(steps);
            else Loop<Pack1<double>>(steps);
        });
    }

    // The result is returned so that the compiler cannot drop the work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Loop<TPack>(long steps) where TPack : struct, IPack<TPack, double>
    {
        TPack x = TPack.Broadcast(1.0 / steps), y = TPack.Broadcast(0.5);
        TPack s0 = x, s1 = s0 + y, s2 = s1 + y, s3 = s2 + y, s4 = s3 + y;
        TPack s5 = s4 + y, s6 = s5 + y, s7 = s6 + y, s8 = s7 + y, s9 = s8 + y;
        for (long step = 0; step < steps; step++)
        {
            TPack.AddProduct(ref s0, x, y);
            TPack.AddProduct(ref s1, x, y);
            TPack.AddProduct(ref s2, x, y);
            TPack.AddProduct(ref s3, x, y);
            TPack.AddProduct(ref s4, x, y);
            TPack.AddProduct(ref s5, x, y);
            TPack.AddProduct(ref s6, x, y);
            TPack.AddProduct(ref s7, x, y);
            TPack.AddProduct(ref s8, x, y);
            TPack.AddProduct(ref s9, x, y);
        }

        return TPack.Sum(s0 + s1 + s2 + s3 + s4 + s5 + s6 + s7 + s8 + s9);
    }
}
