using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace GnrpaCluster.Storage;

/// <summary>The check of a server's certificate. Npgsql's own would not say what it objects to.</summary>
/// <param name="AuthorityFile">The authorities to trust; null for the system's.</param>
/// <param name="ChecksName">Whether the certificate must bear the host's name.</param>
internal sealed record ServerCheck(string? AuthorityFile, bool ChecksName)
{
    /// <summary>Has a handshake fail with a <see cref="ConnectionFailure"/> unless the certificate passes.</summary>
    public void ApplyTo(SslClientAuthenticationOptions handshake)
    {
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck };
        if (AuthorityFile is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.DisableCertificateDownloads = true;
            policy.CustomTrustStore.AddRange(ReadAuthorities(AuthorityFile));
        }

        handshake.CertificateChainPolicy = policy;
        handshake.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            Objection(handshake.TargetHost, certificate as X509Certificate2, chain, errors) is { } objection
                ? throw new ConnectionFailure(objection) { MayDependOnTls = true }
                : true;
    }

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(file);
            return authorities.Count > 0 ? authorities : X509CertificateLoader.LoadPkcs12CollectionFromFile(file, null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new ConnectionFailure(
                $"no authority's certificate could be read from {file}. Give a PEM file as sslrootcert or PGSSLROOTCERT", error)
            {
                MayDependOnTls = true,
            };
        }
    }

    private static string NamesIn(X509Certificate2 certificate)
    {
        var names = certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .SelectMany(others => others.EnumerateDnsNames().Concat(others.EnumerateIPAddresses().Select(ip => ip.ToString())));
        return string.Join(", ", names.DefaultIfEmpty(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false)));
    }

    private string? Objection(string? host, X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is null || chain is null)
        {
            return "the server showed no certificate";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors))
        {
            var statuses = chain.ChainStatus;
            return statuses.Length > 0 && statuses.All(status => status.Status == X509ChainStatusFlags.NotTimeValid)
                ? "the server's certificate, or its authority's, has expired or is not valid yet. Renew it, or check this clock"
                : $"the server's certificate, issued by {certificate.Issuer}, is not from an authority " +
                    $"{(AuthorityFile is null ? "that this system trusts" : $"in {AuthorityFile}")} " +
                    $"({string.Join("; ", statuses.Select(status => status.StatusInformation.Trim()))}). " +
                    "Give the right authority as sslrootcert or PGSSLROOTCERT";
        }

        return ChecksName && errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
            ? $"the server's certificate is for {NamesIn(certificate)}, not for the host name {host}. Use a name that it bears"
            : null;
    }
}
