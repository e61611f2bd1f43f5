using System.Globalization;
using System.Text.RegularExpressions;

namespace VslVerified.Formats;

/// <summary>The lines of Tecplot's ASCII format that are no data: the variables, and the header of each zone.</summary>
internal sealed partial class TecplotRecords
{
    private bool isInVariables;
    private bool isInZoneHeader;
    private long zoneLine;
    private long zoneRows;
    private double? announcedRows;

    public List<string> Variables { get; } = [];

    public long VariablesLine { get; private set; }

    public int Zones { get; private set; }

    /// <summary>Whether the line is such a record, or continues one.</summary>
    public bool Take(string line, long number)
    {
        string keyword = Keyword().Match(line).Groups[1].Value.ToUpperInvariant();
        bool continuesVariables = isInVariables && line.StartsWith('"');
        isInVariables = continuesVariables || (keyword == "VARIABLES" && line.Contains('=', StringComparison.Ordinal));
        if (isInVariables)
        {
            AddVariables(
                continuesVariables ? line : line[(line.IndexOf('=', StringComparison.Ordinal) + 1)..], !continuesVariables);
            VariablesLine = continuesVariables ? VariablesLine : number;
            return true;
        }

        if (keyword == "ZONE" && (Variables.Count > 0 || line.StartsWith("ZONE ", StringComparison.Ordinal)))
            StartZone(number);
        if (!isInZoneHeader || (keyword != "ZONE" && !line.Contains('=', StringComparison.Ordinal)))
            return false;
        ReadSettings(line, number);
        return true;
    }

    public void CountRow()
    {
        isInVariables = isInZoneHeader = false;
        zoneRows++;
    }

    public void FinishZone()
    {
        if (announcedRows is { } announced && announced != zoneRows)
        {
            throw LineReader.Fault(zoneLine, string.Create(
                CultureInfo.InvariantCulture,
                $"this Tecplot zone announces {announced} points and has {zoneRows} rows; write it whole, with F=POINT"));
        }
    }

    [GeneratedRegex(@"^(VARIABLES|ZONE)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Keyword();

    [GeneratedRegex("\"(?<name>[^\"]*)\"|'(?<name>[^']*)'|(?<name>[^\\s,]+)")]
    private static partial Regex Name();

    [GeneratedRegex("\\b(?<key>\\w+)\\s*=\\s*(?<value>\"[^\"]*\"|[^\\s,]+)")]
    private static partial Regex Setting();

    private void AddVariables(string names, bool isNewList)
    {
        if (isNewList)
            Variables.Clear();
        Variables.AddRange(Name().Matches(names).Select(match => match.Groups["name"].Value).Take(1000 - Variables.Count));
    }

    private void StartZone(long number)
    {
        FinishZone();
        Zones++;
        isInZoneHeader = true;
        zoneLine = number;
        zoneRows = 0;
        announcedRows = null;
    }

    private void ReadSettings(string line, long number)
    {
        foreach (GroupCollection setting in Setting().Matches(line).Select(match => match.Groups))
        {
            string key = setting["key"].Value.ToUpperInvariant();
            string value = setting["value"].Value.ToUpperInvariant();
            if (key is "I" or "J" or "K" && int.TryParse(value, CultureInfo.InvariantCulture, out int length))
                announcedRows = (announcedRows ?? 1) * length;
            if (key is "F" or "DATAPACKING" or "ZONETYPE" && value is not ("POINT" or "ORDERED"))
            {
                throw LineReader.Fault(
                    number, $"this Tecplot zone has the layout {ReadingLog.Quote(value)}; write an ordered zone with F=POINT");
            }
        }
    }
}
