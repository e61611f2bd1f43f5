using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace VslVerified.Formats.Report;

/// <summary>Pages and figures are built as trees and never by joining strings, so that no text can become markup.</summary>
internal static partial class Markup
{
    /// <summary>An HTML element, as in <c>Tag("p.note", "text")</c>. It always gets an end tag.</summary>
    public static XElement Tag(string nameAndClass, params object?[] content)
    {
        string[] parts = nameAndClass.Split('.');
        return new XElement(
            parts[0],
            parts.Length > 1 ? With("class", string.Join(' ', parts[1..])) : null,
            "",
            content.Select(item => item is string text ? Clean(text) : item));
    }

    public static XAttribute With(string name, string value) => new(name, Clean(value));

    /// <summary>A text whose short intervals and flags each stay on one line.</summary>
    public static IEnumerable<XNode> Prose(string text) =>
        IntervalOrFlag().Split(text)
            .Select(XNode (part, index) => index % 2 == 0 ? new XText(Clean(part)) : Tag("span.unbroken", part));

    /// <summary>A link that saves a text as a file, with no script and no server.</summary>
    public static XElement Download(string label, string fileName, string mediaType, string text) => Tag(
        "a.save",
        With("download", fileName),
        new XAttribute("href", $"data:{mediaType};base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}"),
        label);

    /// <summary>Replaces what XML cannot hold, and the marks that would reverse the text around them.</summary>
    public static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsUnsafe(rune) ? Rune.ReplacementChar : rune));

    public static string Text(XElement root)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true, NewLineChars = "\n" }))
            root.WriteTo(writer);
        return text + "\n";
    }

    /// <summary>The group keeps each match among the parts of a split, at the odd places.</summary>
    [GeneratedRegex(@"([\[(][-\d.e]{1,14}, [-\d.e]{1,14}\][.,]?|\(?--[a-z-]+)")]
    private static partial Regex IntervalOrFlag();

    private static bool IsUnsafe(Rune rune)
    {
        bool isControl = Rune.IsControl(rune) && rune.Value is not ('\n' or '\t');
        bool isNoCharacter = rune.Value is 0xFFFE or 0xFFFF;
        bool setsDirection = rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
        return isControl || isNoCharacter || setsDirection;
    }
}
