//! `nestbox-bindgen PROGRAM.wasm FOLDER`

use std::{env, error::Error};

fn main() -> Result<(), Box<dyn Error>> {
    let [program, folder] = [1, 2].map(|place| env::args_os().nth(place));
    let (program, folder) = program.zip(folder).ok_or("give a .wasm file and a folder")?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen
        .input_path(program)
        .web(true)?
        .omit_default_module_path(false)
        .remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
