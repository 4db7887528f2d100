use crate::{Report, files, json};
use push1_chain::Kit;
use push1_text::Result;
use std::path::PathBuf;

/// Draw a kit's networks small, and store the drawings for `reduce`
#[derive(clap::Args)]
#[command(
    after_help = "Example: push1 pack workbench/chain/kits/compact --moves 10 -o tiles.layout"
)]
pub(crate) struct Pack {
    /// The folder of a kit
    #[arg(value_name = "KIT")]
    folder: PathBuf,
    /// The moves of annealing for each part. More take longer, and give smaller drawings
    #[arg(long, value_name = "N", default_value_t = 400_000)]
    moves: u64,
    /// The file to write [default: tiles.layout in the kit]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Pack {
    pub(crate) fn run(self) -> Result<Report> {
        let drawings = self.folder.join("tiles.layout");
        let output = self.output.unwrap_or_else(|| drawings.clone());
        files::protect(Kit::files_in(&self.folder).into_iter().filter(|file| *file != drawings));
        files::check_writable(&output)?;
        let packed = Kit::open(&self.folder)?.pack(self.moves);
        let packed = packed.map_err(|error| error.in_file(self.folder.display()))?;
        files::write(&output, &packed.to_string())?;
        let mut text = String::new();
        let mut tiles = Vec::new();
        for drawing in packed.all() {
            let [width, height] = drawing.size;
            text += &format!("{}: {width} × {height} cells\n", drawing.name);
            tiles.push(json::Tile { name: drawing.name.clone(), width, height });
        }
        text += &format!("wrote {}\n", output.display());
        Ok(Report::done(text, json::Pack { file: output.display().to_string(), tiles }))
    }
}
