// Written by `./build.sh bench auto`. Each figure is managed time ÷ native time.

namespace NumLinAlg;

internal static partial class Timings
{
    /// <summary>The tables that the benchmark has made.</summary>
    public static TimingTable[] Measured =>
    [
        new("AMD Zen 1, 256-bit vectors", Vendor.OpenBlas, "2 threads, OpenBLAS 0.3.34", """
            Order                             2     4     8    16    32    64   128   256   500  1000  2000
            Multiply             Double    0.13  0.13  0.18  0.28  0.50  0.77  0.67  0.86  1.01  1.03     -
            Multiply             Single    0.35  0.28  0.35  0.54  0.53  0.76  1.61  1.12  0.79  0.78  0.77
            Multiply             Complex   0.32  0.45  1.01  1.55  1.23  1.05  1.06  0.82  0.90  1.16     -
            MultiplyVector       Double    0.26  0.20  0.22  0.26  0.38  0.62  0.85  0.92  0.85  0.78  0.99
            MultiplyVector       Single    0.25  0.25  0.19  0.24  0.33  0.55  0.87  1.00  1.28  1.77  1.26
            MultiplyVector       Complex   0.30  0.32  0.49  0.85  1.36  1.74  1.65  1.53  1.41  1.55  1.37
            Gram                 Double    1.71  0.76  0.80  0.86  0.85  3.16  1.22  1.21  0.98  1.08     -
            Gram                 Single    1.04  0.68  0.79  0.97  0.92  0.75  0.95  1.04  1.47  0.92  0.77
            Gram                 Complex   0.71  0.82  1.11  1.17  1.23  1.04  1.31  1.37  1.27  0.99     -
            SolveTriangular      Double    0.58  0.55  0.63  0.70  0.73  0.96  0.72  0.86  0.91  0.70  1.63
            SolveTriangular      Single    0.56  0.62  0.70  1.00  1.17  1.60  1.91  1.34  1.07  1.07  1.08
            SolveTriangular      Complex   0.45  0.58  1.00  1.36  1.51  1.72  2.05  1.36  1.08  1.09     -
            Lu                   Double    0.23  0.24  0.37  0.45  0.49  0.58  0.55  0.51  0.91  0.83  1.02
            Lu                   Single    0.23  0.23  0.37  0.58  0.68  0.78  0.96  0.64  0.63     -     -
            Lu                   Complex   0.43  0.67  1.04  1.53  1.68  1.87  1.07  1.38  1.11  1.09     -
            LuSolve              Double    0.87  0.78  0.74  0.83  0.88  0.94  0.90  0.93  0.84  0.94     -
            LuSolve              Single    0.76  0.78  0.89  0.98  1.10  1.54  1.19  1.94  1.05  1.08  1.18
            LuSolve              Complex   0.92  1.05  1.51  1.84  2.17  2.42  1.61  1.41  1.12  1.06     -
            LuCondition          Double    0.74  0.67  1.56  1.20  0.61  0.73  0.81  0.41  0.44  0.46  0.52
            LuCondition          Single    0.41  0.28  0.39  0.35  0.62  0.43  0.38  0.39  0.39  0.74  0.85
            LuCondition          Complex   0.35  0.42  0.72  1.08  0.85  1.01  1.13  0.60  0.73  0.54  0.50
            LuInverse            Double    0.32  0.29  0.35  0.40  0.45  0.41  0.35  0.50  0.67  0.84  0.89
            LuInverse            Single    0.30  0.27  0.28  0.30  0.35  0.38  0.53  0.97  0.77  0.82  0.98
            LuInverse            Complex   0.36  0.46  0.82  1.22  1.43  1.36  2.02  1.03  1.02  1.05     -
            BandLu               Double    0.15  0.15  0.17  0.44  0.44  0.67  0.83  0.81     -     -     -
            BandLu               Single    0.30  0.35  0.41  1.06  0.84  0.86  1.01  0.69     -     -     -
            BandLu               Complex   0.31  0.35  0.42  0.65  0.86  1.23  1.60  1.34     -     -     -
            BandSolve            Double    0.38  0.42  0.45  0.62  0.84  0.78  0.91  0.88  0.54  0.69     -
            BandSolve            Single    0.33  0.34  0.39  0.64  0.59  0.53  0.54  0.52  0.70     -     -
            BandSolve            Complex   0.47  0.49  0.50  0.69  0.59  0.57  0.57  0.63  0.98     -     -
            Cholesky             Double    0.27  0.33  0.34  0.51  0.59  0.77  0.90  1.45  0.93  1.21  0.98
            Cholesky             Single    0.28  0.34  0.39  0.64  0.60  0.83  0.90  1.39  1.07  1.17  1.23
            Cholesky             Complex   0.28  0.32  0.39  1.14  1.43  1.49  1.81  1.35  1.21  0.99  1.06
            CholeskySolve        Double    0.45  0.46  0.47  0.55  0.56  1.24  1.51  1.78  0.94  1.01     -
            CholeskySolve        Single    0.46  0.50  0.53  0.62  0.75  1.38  1.60  1.15  1.10  1.01  1.04
            CholeskySolve        Complex   0.56  0.72  1.12  1.37  1.58  1.66  1.98  1.73  1.04  1.11     -
            CholeskyInverse      Double    0.59  0.52  0.49  0.58  0.56  0.00  0.60  1.26  1.63  1.00  1.04
            CholeskyInverse      Single    0.61  0.53  0.42  0.36  0.33  0.32  0.39  0.55  0.83  0.98  0.94
            CholeskyInverse      Complex   0.74  0.95  1.55  1.95  1.91  0.03  1.54  1.67  1.32  1.24     -
            Ldl                  Double    0.57  0.90  1.19  1.24  1.17  0.68  0.78  0.64  0.67  0.73  0.82
            Ldl                  Single    0.60  0.95  1.31  1.33  1.35  0.69  0.89  0.73  0.75  0.78  0.88
            Ldl                  Complex   0.59  0.85  1.02  1.35  1.12  0.78  0.81  0.61  0.47  0.43     -
            Qr                   Double    0.24  0.34  0.37  0.46  0.51  0.65  0.28  0.74  0.67  0.75  0.74
            Qr                   Single    0.24  0.27  0.69  0.53  0.64  0.65  0.51  0.82  0.77  0.67  0.70
            Qr                   Complex   0.24  0.37  0.46  0.54  1.08  1.50  1.39  1.11  0.90  1.00     -
            FormQ                Double    0.34  0.36  0.37  0.46  0.55  0.56  0.30  0.47  0.74  0.81  0.77
            FormQ                Single    0.23  0.42  0.47  0.56  0.72  0.45  0.38  0.61  0.77  0.67  0.70
            FormQ                Complex   0.75  0.82  0.94  1.09  1.30  1.73  1.69  1.07  1.02  1.08     -
            ApplyQ               Double    0.29  0.27  0.33  0.41  0.56  0.77  1.15  0.77  0.95  0.63     -
            ApplyQ               Single    0.37  0.35  0.47  0.59  0.66  0.61  1.20  0.75  0.78  0.78  0.57
            ApplyQ               Complex   0.41  0.43  0.57  0.68  0.83  1.01  1.49  1.14  1.05  1.00     -
            PivotedQr            Double    0.34  0.43  0.51  0.57  0.45  0.78  0.84  1.15  0.94  0.80     -
            PivotedQr            Single    0.38  0.54  0.63  0.73  0.86  0.89  0.85  1.23  0.94  0.86  0.49
            PivotedQr            Complex   0.55  0.78  0.88  0.97  1.12  1.33  2.02  1.81  1.60  1.29     -
            Svd                  Double    0.12  0.31  1.26  1.24  0.84  1.16  1.08  0.81     -     -     -
            Svd                  Single    0.08  0.26  1.02  1.02  0.99  0.85  0.83  0.91  0.68  0.93     -
            Svd                  Complex   0.59  0.76  0.91  0.90  0.94  0.94  1.13  0.82  0.95     -     -
            SingularValues       Double    0.45  0.74  1.04  1.03  0.92  0.82  0.59  0.62  0.64  0.75     -
            SingularValues       Single    0.41  0.78  1.24  1.20  1.04  0.90  0.64  0.66  0.65  0.92     -
            SingularValues       Complex   0.57  0.81  1.18  1.07  0.95  0.90  0.83  0.79  1.06  0.87     -
            SvdByQrIteration     Double    0.53  0.72  0.85  0.82  0.79  0.66  0.58  0.38  0.60     -     -
            SvdByQrIteration     Single    0.52  0.86  1.05  1.05  0.86  0.67  0.50  0.42  0.44     -     -
            SvdByQrIteration     Complex   0.71  0.81  0.86  0.71  0.57  0.47  0.36  0.29  0.26     -     -
            HermitianEigen       Double    0.15  0.45  0.84  0.84  0.77  0.81  0.93  0.91  0.92  1.02     -
            HermitianEigen       Single    0.14  0.48  0.98  1.00  0.93  0.92  0.89  1.09  0.99  0.97     -
            HermitianEigen       Complex   0.74  0.77  0.83  0.68  0.85  0.90  1.19  0.93  0.93  1.03     -
            HermitianEigenvalues Double    0.89  1.03  1.18  1.32  1.05  0.83  0.68  0.94  0.94  0.89     -
            HermitianEigenvalues Single    0.92  1.20  1.48  1.66  1.33  1.08  0.81  1.03  1.14  0.98  0.79
            HermitianEigenvalues Complex   0.74  0.99  1.21  1.19  1.15  0.86  0.76  1.01  0.91  0.97     -
            Eigen                Double    0.33  0.51  0.53  0.52  0.54  0.64  0.59  0.78  1.05     -     -
            Eigen                Single    0.32  0.56  0.59  0.54  0.52  0.56  0.51  0.65  0.78  0.82     -
            Eigen                Complex   0.31  0.45  0.46  0.57  0.67  0.87     -     -     -     -     -
            """),
    ];
}
