namespace NumLinAlg.Manual;

public static class Files
{
    public static void ReadAndWrite()
    {
        // begin-snippet: files
        string folder = Directory.CreateTempSubdirectory().FullName;
        string path = Path.Combine(folder, "loads.csv");
        File.WriteAllText(path, "Test 7\n;dead;live\nroof;1,5;2\nfloor;3;4,25\n");

        var a = MatrixFile.Read<double>(path);                          // just the numbers
        Console.WriteLine($"{a.Rows} by {a.Columns}");                  // prints: 2 by 2
        MatrixFile.Write(Path.Combine(folder, "loads.npy"), a);         // the extension picks the format

        var contents = MatrixFile.ReadContents<double>(path);           // the Matrix, with its names and notes
        Console.WriteLine(contents.ColumnNames[1]);                     // prints: live
        Console.WriteLine(contents.Notes[0]);                           // prints: Skipped line 1: 'Test 7'.

        var exact = MatrixFile.Parse<Rational>("1/3 0.1", new() { Delimiter = ' ' });
        Console.WriteLine(exact[0, 0] + exact[0, 1]);                   // prints: 13/30
        // end-snippet
        Directory.Delete(folder, recursive: true);
    }

    public static void LargeFiles()
    {
        // begin-snippet: files-large
        string folder = Directory.CreateTempSubdirectory().FullName;
        string tablePath = Path.Combine(folder, "log.csv"), sparsePath = Path.Combine(folder, "identity.mtx");
        File.WriteAllText(tablePath, "time,load\n0.1,1.5\n0.2,3.5\n");

        using (var reader = MatrixFile.OpenBlocks<double>(tablePath, new() { Columns = ["load"] }))
        {
            double total = 0;
            while (reader.ReadBlock(maxRows: 10_000) is { } block) total += block.Sum();
            Console.WriteLine($"{total} in {reader.RowsRead} rows");    // prints: 5 in 2 rows
        }

        MatrixFile.WriteSparse(sparsePath, SparseMatrix.Identity<double>(100_000));
        var s = MatrixFile.ReadSparse<double>(sparsePath);
        Console.WriteLine(s.NonZeros);                                  // prints: 100000
        // end-snippet
        Directory.Delete(folder, recursive: true);
    }
}
