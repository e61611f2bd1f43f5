namespace VslVerified.Formats.Report;

/// <summary>The result of <c>vsl report --json</c>.</summary>
internal static class ReportJson
{
    public static void Write(TextWriter output, IReadOnlyList<ScenarioReport> reports)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("version", Page.Version);
        json.Objects("scenarios", reports, report => WriteScenario(json, report));
        json.Finish();
    }

    private static void WriteScenario(JsonOutput json, ScenarioReport report)
    {
        json.Writer.WriteString("name", report.File.Name);
        AuditOutput.WriteJson(json, report.Audit);
        json.Objects("figures", report.Figures, figure => WriteFigure(json, figure));
    }

    private static void WriteFigure(JsonOutput json, Figure figure)
    {
        json.Writer.WriteString("id", figure.Id);
        json.Writer.WriteString("title", figure.Title);
        json.Writer.WriteString("caption", figure.Caption);
        if (figure.PaperFigure is { } number)
            json.Writer.WriteNumber("paper_figure", number);
        json.Writer.WriteString("svg", figure.Svg is { } svg ? Markup.Text(svg) : null);
    }
}
