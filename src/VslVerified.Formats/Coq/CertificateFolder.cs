using System.Reflection;
using VslVerified.Certificates;

namespace VslVerified.Formats;

/// <summary>The files of a certificate: its claim, its hints, the script that checks it, and the sources of the proofs.</summary>
internal static class CertificateFolder
{
    private const string Prefix = "certificate/";

    /// <summary>Each file's path, with / between folders, and its text. The claim comes last.</summary>
    public static IEnumerable<(string Path, string Text)> Files(Certificate certificate, string? name)
    {
        Assembly assembly = typeof(CertificateFolder).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames()
            .Where(each => each.StartsWith(Prefix, StringComparison.Ordinal)).Order())
        {
            yield return (resource[Prefix.Length..].Replace('\\', '/'), Read(resource));
        }

        yield return ("Makefile", Read(Prefix + "GNUmakefile"));
        yield return ("Witness.v", HintsSource.Of(certificate));
        yield return ("Claim.v", ClaimSource.Of(certificate, name));
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(CertificateFolder).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
