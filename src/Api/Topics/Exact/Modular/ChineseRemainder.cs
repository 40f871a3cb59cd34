namespace NumLinAlg;

/// <summary>Recovers integers from their residues modulo many primes (Garner 1959).</summary>
internal static class ChineseRemainder
{
    /// <summary>The first of the given primes, enough to determine any integer of size at most 2^bits.</summary>
    public static Modulus[] Enough(IEnumerable<Modulus> primes, double bits)
    {
        List<Modulus> chosen = [];
        double covered = 0;
        foreach (var modulus in primes)
        {
            chosen.Add(modulus);
            covered += modulus.Bits;
            if (covered > bits + 2) break;
        }

        return [.. chosen];
    }

    /// <summary>
    /// The integers of least size with the given residues. The primes are shared among threads, and each thread gets a
    /// function of its own from <paramref name="newWorker"/>, so that it can keep its workspace.
    /// </summary>
    public static BigInteger[] Recover(
        Modulus[] primes, double microsecondsEach, Func<Func<Modulus, double[]>> newWorker)
    {
        var residues = new double[primes.Length][];
        int tasks = Math.Min(primes.Length, Team.TasksFor(microsecondsEach * primes.Length)), claimed = -1;
        Team.For(tasks, _ =>
        {
            // The cores are already busy with one prime each, so a native library must not start threads of its own.
            using var managed = Backend.Managed.Use();
            var worker = newWorker();
            for (int k; (k = Interlocked.Increment(ref claimed)) < primes.Length;) residues[k] = worker(primes[k]);
        });

        var values = new BigInteger[residues[0].Length];
        var product = BigInteger.One;
        foreach (var (modulus, known) in primes.Zip(residues))
        {
            Cancellation.ThrowIfRequested();
            double inverse = modulus.Invert(modulus.Residue(product));
            for (int i = 0; i < values.Length; i++)
                values[i] += product * (int)modulus.Reduce((known[i] - modulus.Residue(values[i])) * inverse);
            product *= modulus.Prime;
        }

        return values;
    }
}
