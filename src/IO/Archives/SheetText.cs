using System.Buffers;
using ExcelDataReader;

namespace NumLinAlg;

/// <summary>
/// The cells of a sheet as delimited text, a row to a line. A number keeps every bit, however the sheet shows it, and
/// a formula gives its saved value.
/// </summary>
internal sealed class SheetText(IExcelDataReader sheet, Archive archive, char point, IProgress<double>? progress)
    : ForwardStream
{
    public const char Delimiter = '\t';

    /// <summary>More than the longest number.</summary>
    private const int NumberRoom = 32;

    private readonly ArrayBufferWriter<byte> _line = new();
    private Dictionary<(int Row, int Column), string>? _valueless;
    private int _sent, _rows;

    public override int Read(Span<byte> buffer)
    {
        if (_sent == _line.WrittenCount && !NextLine()) return 0;
        int count = Math.Min(buffer.Length, _line.WrittenCount - _sent);
        _line.WrittenSpan.Slice(_sent, count).CopyTo(buffer);
        _sent += count;
        return count;
    }

    private bool NextLine()
    {
        _line.ResetWrittenCount();
        _sent = 0;
        if (!Workbook.Guard(sheet.Read)) return false;
        _rows++;
        bool isBlank = true;
        for (int j = 0; j < sheet.FieldCount; j++)
        {
            if (j > 0) _line.Write([(byte)Delimiter]);
            if ((sheet.GetValue(j) ?? FaultAt(j)) is not { } cell) continue;
            WriteCell(cell);
            isBlank = false;
        }

        if (isBlank) _line.ResetWrittenCount();
        _line.Write("\n"u8);
        if (_rows % 256 == 0) progress?.Report(Math.Min(1, (double)_rows / sheet.RowCount));
        return true;
    }

    private void WriteCell(object cell)
    {
        if (cell is double number)
        {
            WriteNumber(number);
            return;
        }

        string text = cell switch
        {
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            TimeSpan time => time.ToString("g", CultureInfo.InvariantCulture),
            _ => string.Create(CultureInfo.InvariantCulture, $"{cell}").ReplaceLineEndings(" "),
        };

        // Quotes would also hide a comment, so they are used only where they are needed.
        if (text.AsSpan().ContainsAny('"', Delimiter)) text = $"\"{text.Replace("\"", "\"\"")}\"";
        _line.Write(Encoding.UTF8.GetBytes(text));
    }

    private void WriteNumber(double number)
    {
        var text = _line.GetSpan(NumberRoom);
        number.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        if (text[..length].IndexOf((byte)'.') is >= 0 and var mark)
        {
            text[mark] = (byte)point;

            // Three decimals could be a group of thousands; four cannot.
            if (length - mark == 4) text[length++] = (byte)'0';
        }

        _line.Advance(length);
    }

    /// <summary>The search for errors is a further pass, which a sheet with no empty cell is spared.</summary>
    private string? FaultAt(int column)
    {
        _valueless ??= Workbook.Guard(() => ValuelessCells.Find(archive, sheet.Name));
        return _valueless.GetValueOrDefault((_rows, column + 1));
    }
}
