using System.Reflection;
using VslVerified.Certificates;

namespace VslVerified.Formats;

/// <summary>The files of a certificate: its claim, its witness, a makefile, and the sources of the proofs that it uses.</summary>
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
        yield return ("Witness.v", WitnessSource.Of(certificate.Witness));
        yield return ("Claim.v", ClaimSource.Of(certificate, name));
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(CertificateFolder).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
