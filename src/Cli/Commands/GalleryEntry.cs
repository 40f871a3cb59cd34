namespace NumLinAlg;

/// <summary>A matrix of the gallery, as the command line knows it.</summary>
/// <param name="Name">What the user types.</param>
/// <param name="Sides">How many sizes it takes: 0, 1 for the order, or 2 for the rows and the columns.</param>
/// <param name="Description">A line for the list.</param>
/// <param name="Options">The options that apply to it.</param>
/// <param name="Make">Gives a matrix of double, Complex or Rational with so many rows and columns.</param>
internal sealed record GalleryEntry(
    string Name, int Sides, string Description, Option[] Options, Func<Job, int, int, object> Make);
