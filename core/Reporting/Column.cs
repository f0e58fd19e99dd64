using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting;

/// <summary>A configuration as tables and figures show it, with one name and one look throughout a report.</summary>
internal sealed record Column(Configuration Configuration, string Name, SeriesStyle Style);
