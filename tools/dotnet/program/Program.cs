using Reference;

switch (args)
{
    case ["serve"]:
        Server.Run();
        return 0;
    case ["bench", var file, var text] when File.Exists(file) && int.TryParse(text, out var milliseconds):
        Bench.Run(File.ReadAllText(file), TimeSpan.FromMilliseconds(milliseconds));
        return 0;
    default:
        Console.Error.WriteLine("Usage: Reference serve | Reference bench FILE MILLISECONDS (FILE must exist)");
        return 2;
}
