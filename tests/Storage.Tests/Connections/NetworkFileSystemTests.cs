namespace GnrpaCluster.Storage.Tests;

public sealed class NetworkFileSystemTests
{
    [Theory]
    [InlineData("nfs4", "home/new/results.db")]
    [InlineData(null, "home/local/results.db")]
    [InlineData(null, "homework/results.db")]
    [InlineData("lustre", "big disk/results.db")]
    [InlineData("lustre", "link/new/results.db")]
    public void The_nearest_mount_decides_wherever_links_lead(string? kind, string file)
    {
        Requirement.Need(OperatingSystem.IsLinux(), "the list of mounts is Linux's");
        using var folder = new TempFolder();
        Directory.CreateSymbolicLink(folder.File("link"), Directory.CreateDirectory(folder.File("big disk")).FullName);
        string[] mounts =
        [
            "/dev/sda1 / ext4 rw 0 0", $"auto {folder.Path}/home autofs rw 0 0", $"files:/home {folder.Path}/home nfs4 rw 0 0",
            $"tmpfs {folder.Path}/home/local tmpfs rw 0 0", $@"mds:/fs {folder.Path}/big\040disk lustre rw 0 0",
        ];
        Assert.Equal(kind, NetworkFileSystem.KindAt(folder.File(file), mounts));
    }
}
