using System.Xml;

namespace NumLinAlg;

/// <summary>
/// Finds the cells of a sheet that hold an error, or a formula with no saved value. ExcelDataReader gives these as
/// empty, so a whole row or column of them would vanish. The parts of a workbook are described in ECMA-376.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>Stands for a formula that was never calculated. It is spelt as Excel spells its errors.</summary>
    private const string Uncalculated = "#NOT-CALCULATED!";

    /// <summary>What each such cell shows, by its row and column from 1.</summary>
    public static Dictionary<(int Row, int Column), string> Find(Archive archive, string sheetName)
    {
        string? id = Lookup(archive, Workbook.MainPart, "sheet", ("name", sheetName), "id");
        string? target = Lookup(archive, "xl/_rels/workbook.xml.rels", "Relationship", ("Id", id), "Target");
        Dictionary<(int, int), string> cells = [];
        int row = 0, column = 0;
        foreach (var xml in Elements(archive, target is ['/', .. var path] ? path : $"xl/{target}"))
        {
            if (xml.LocalName == "row")
            {
                row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                column = 0;
            }
            else if (xml.LocalName == "c")
            {
                column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                if (FaultOf(xml) is { } fault) cells[(row, column)] = fault;
            }
        }

        return cells;
    }

    /// <summary>Reads through a cell, and returns its error if it has one.</summary>
    private static string? FaultOf(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        string value = "";
        bool hasFormula = false, inValue = false;
        if (xml.IsEmptyElement) return type == "e" ? "#N/A" : null;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
                (hasFormula, inValue) = (hasFormula || xml.LocalName == "f", xml.LocalName == "v");
            if (xml.NodeType == XmlNodeType.Text && inValue) value = xml.Value;
        }

        if (type == "e") return value is ['#', .., '!' or '?'] ? value : "#N/A";

        // A formula may also give an empty text.
        return hasFormula && value == "" && type is not ("str" or "inlineStr") ? Uncalculated : null;
    }

    /// <summary>The letters of an address such as AB12 are a number in base 26.</summary>
    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => 26 * column + (letter & 0x1F));

    /// <summary>One attribute of the first element that has a certain value in another.</summary>
    private static string? Lookup(
        Archive archive, string part, string element, (string Name, string? Value) key, string wanted)
    {
        foreach (var xml in Elements(archive, part))
        {
            if (xml.LocalName != element || xml.GetAttribute(key.Name) != key.Value) continue;
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted) return xml.Value;
            }
        }

        return null;
    }

    /// <summary>The reader at each element of a part; nothing if the archive lacks the part.</summary>
    private static IEnumerable<XmlReader> Elements(Archive archive, string part)
    {
        if (archive.Find(part) is not { } member) yield break;
        using var content = archive.Open(member);
        using var xml = XmlReader.Create(content);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element) yield return xml;
        }
    }
}
