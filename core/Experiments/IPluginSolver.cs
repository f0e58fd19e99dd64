namespace GnrpaCluster.Experiments;

/// <summary>Marks a solver that comes from a plug-in, which may be gone by the time that its results are read.</summary>
internal interface IPluginSolver;
