namespace GnrpaCluster.Experiments;

/// <summary>Something the work needs, such as a download or a database, cannot be reached.</summary>
internal sealed class OutOfReachException(string message, Exception? cause = null) : Exception(message, cause);
