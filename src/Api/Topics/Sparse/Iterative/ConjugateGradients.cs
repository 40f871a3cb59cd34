namespace NumLinAlg;

/// <summary>The preconditioned method of conjugate gradients (Hestenes and Stiefel 1952).</summary>
internal sealed class ConjugateGradients<T>(VectorFunction<T> multiply, int order, Preconditioner<T> preconditioner)
    : RestartedIteration<T>(multiply, order, preconditioner) where T : INumberBase<T>
{
    private readonly T[] _direction = new T[order], _image = new T[order];

    protected override string Name => "The conjugate gradient method";

    protected override int Cycle(T[] residual, T[] correction, double goal, int limit)
    {
        double previous = double.PositiveInfinity;
        Array.Clear(_direction);
        for (int step = 1; ; step++)
        {
            Cancellation.ThrowIfRequested();
            Precondition(residual, _image);
            double weight = PositiveForm(residual, _image, "preconditioner");
            Vectors.Scale(Scalar.FromReal<T>(weight / previous), _direction);
            Vectors.AddScaled<T>(T.One, _image, _direction);

            Multiply(_direction, _image);
            T length = Scalar.FromReal<T>(weight / PositiveForm(_direction, _image, "matrix"));
            Vectors.AddScaled<T>(length, _direction, correction);
            Vectors.AddScaled<T>(-length, _image, residual);
            if (step == limit || Vectors.Norm2<T>(residual) <= goal) return step;
            previous = weight;
        }
    }

    private double PositiveForm(T[] x, T[] image, string owner)
    {
        double form = Scalar.Real(Vectors.Dot<T>(x, image));
        if (form > 0 && double.IsFinite(form)) return form;
        throw new ConvergenceException(double.IsFinite(form)
            ? $"{Name} broke down: the matrix or its preconditioner is not positive definite. Use Gmres or Solve."
            : $"{Name} broke down, because a product with the {owner} gave ∞ or NaN.");
    }
}
