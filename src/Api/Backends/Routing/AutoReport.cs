namespace NumLinAlg;

/// <summary>The lines of <see cref="Backend.Report"/> that give the choices of <see cref="Backend.Auto"/>.</summary>
internal static class AutoReport
{
    // No choice changes beyond the last order that is measured.
    private const int LargestOrder = 2048;

    /// <summary>The grounds of the choice, and then a line for each operation that the library gets.</summary>
    public static List<string> Of(Lapack lapack, AutoPlan plan)
    {
        if (!Route.SuitsAuto(lapack))
            return [$"managed code does all the work, because {lapack.Name} is held to one thread here"];

        List<string> lines = [];
        foreach (var operation in Enum.GetValues<Operation>())
        {
            (string Type, string Orders)[] types =
            [
                ("double", Orders<double>(lapack, plan, operation)), ("float", Orders<float>(lapack, plan, operation)),
                ("Complex", Orders<Complex>(lapack, plan, operation)),
            ];
            string[] groups =
            [
                .. types.Where(type => type.Orders != "").GroupBy(type => type.Orders, type => type.Type)
                    .Select(group => group.Count() == 3 ? group.Key : $"{string.Join(" and ", group)} {group.Key}"),
            ];
            if (groups.Length > 0) lines.Add($"  {operation}: {string.Join("; ", groups)}");
        }

        string grounds = plan.IsMeasured
            ? $"by measurement on this kind of processor ({plan.Kind}): {plan.Source ?? "of another library"}"
            : $"this kind of processor ({plan.Kind}) has not been measured, so the library is trusted";
        return lines.Count == 0
            ? [grounds, "managed code does all the work, being as fast or faster"]
            : [grounds, $"{lapack.Name} runs these at the orders given, and managed code runs the rest:", .. lines];
    }

    // Such as "7-20, from 204".
    private static string Orders<T>(Lapack lapack, AutoPlan plan, Operation operation)
    {
        if (lapack.Find<T>(operation) == 0) return "";
        List<string> ranges = [];
        int start = 0;
        for (int order = 1; order <= LargestOrder; order++)
        {
            bool native = Route.PlansNative<T>(plan, operation, TimingTable.Volume(operation, order));
            if (native == (start > 0)) continue;
            if (!native) ranges.Add($"{start}-{order - 1}");
            start = native ? order : 0;
        }

        if (start > 0) ranges.Add($"from {start}");
        return string.Join(", ", ranges);
    }
}
