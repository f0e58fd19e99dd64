using System.Data.Common;

namespace GnrpaCluster.Storage;

/// <summary>Why a server gave no session, and what to do. The message follows a colon, and has no final full stop.</summary>
internal sealed class ConnectionFailure(string message, Exception? cause = null) : DbException(message, cause)
{
    /// <summary>Whether the same attempt might work in a moment.</summary>
    public bool MayPass { get; init; }

    /// <summary>Whether the same server might answer otherwise with TLS switched on or off.</summary>
    public bool MayDependOnTls { get; init; }

    /// <summary>Whether the server only turned down this choice of TLS, so that the other choice's failure says more.</summary>
    public bool IsOnlyAboutTls { get; init; }

    public override bool IsTransient => MayPass;
}
