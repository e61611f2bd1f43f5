using System.Reflection;
using VslVerified.Certificates;

namespace VslVerified.Formats;

/// <summary>The files of a certificate: its claim, its hints, the script that checks it, and the sources of the proofs.</summary>
internal static class CertificateFolder
{
    private const string Prefix = "certificate/";

    public static IEnumerable<(string Path, string Text)> Files(Certificate certificate, string? name) =>
        Files(HintsSource.Of(certificate), ClaimSource.Of(certificate, name));

    public static IEnumerable<(string Path, string Text)> Files(VerdictCertificate certificate, string? name) =>
        Files(HintsSource.Of(certificate), new VerdictSource(certificate).Write(name));

    /// <summary>Each file's path, with / between folders, and its text. The claim comes last.</summary>
    private static IEnumerable<(string Path, string Text)> Files(string witness, string claim)
    {
        Assembly assembly = typeof(CertificateFolder).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames()
            .Where(each => each.StartsWith(Prefix, StringComparison.Ordinal)).Order())
        {
            yield return (resource[Prefix.Length..].Replace('\\', '/'), Read(resource));
        }

        yield return ("Makefile", Read(Prefix + "GNUmakefile"));
        yield return ("Witness.v", witness);
        yield return ("Claim.v", claim);
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(CertificateFolder).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
