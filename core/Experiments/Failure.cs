using System.Reflection;

namespace GnrpaCluster.Experiments;

internal static class Failure
{
    /// <summary>
    /// What went wrong, for people. The runtime wraps some errors in ones that say nothing, such as "The type initializer threw
    /// an exception" for a missing native library. Then it is the innermost cause.
    /// </summary>
    public static Exception Cause(this Exception error)
    {
        var wrapped = false;
        var innermost = error;
        for (; innermost.InnerException is { } inner; innermost = inner)
        {
            wrapped |= innermost is TypeInitializationException or TargetInvocationException or AggregateException;
        }

        return wrapped ? innermost : error;
    }
}
