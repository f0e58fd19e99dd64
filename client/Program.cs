using GnrpaCluster.Client;

return await CommandShell.RunAsync(args, CommandList.Create);
