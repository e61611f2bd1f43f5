using Spectre.Console;

namespace VslVerified.Cli;

/// <summary>Draws a table for a person at a terminal. Cells are plain text, never markup, and are never cut short.</summary>
internal static class ScreenTable
{
    public static void Draw(TextWriter output, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (string heading in headings)
            table.AddColumn(new TableColumn(new Text(heading)).RightAligned().NoWrap().Padding(0, 0, 1, 0));
        foreach (IEnumerable<string> row in rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        IAnsiConsole console =
            AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No });
        console.Profile.Width = 1000;
        console.Write(table);
    }
}
