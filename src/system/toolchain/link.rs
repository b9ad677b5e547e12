//! Links plain objects without starting `ld`, which costs as much as a student's compiler does.
//!
//! It takes only what compilers usually emit. Anything else, every error included, is left to `ld`,
//! so no verdict rests on a refusal from here.

use std::collections::HashMap;

use object::elf::{self, FileHeader64, ProgramHeader64};
use object::read::elf::{ElfFile64, ElfSection64, ElfSymbol64, SectionHeader};
use object::{LittleEndian as LE, U16, U32, U64};
use object::{Object, ObjectSection, ObjectSymbol, Relocation};
use object::{RelocationFlags, RelocationTarget, SectionIndex, SymbolSection};

/// The most that an object or an executable's image may take of the grader's memory.
pub const MAX_BYTES: u64 = 2 << 20;

/// Where `ld` puts the start of the file. Every byte is loaded at this plus its offset.
const BASE: u64 = 0x40_0000;
const PAGE: u64 = 0x1000;

/// The global offset table follows the headers in the first page.
const TABLE_OFFSET: u64 = 0x200;

/// Each segment's permissions and sections, in the order of `ld`.
const SEGMENTS: [(u32, &[Part]); 3] = [
    (elf::PF_R | elf::PF_X, &[Part::Text]),
    (elf::PF_R, &[Part::Constants]),
    (elf::PF_R | elf::PF_W, &[Part::Data, Part::Zeros]),
];

type File<'a> = ElfFile64<'a, LE>;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Text,
    Constants,
    Data,
    Zeros,
    NotLoaded,
}

struct Linker<'a> {
    files: &'a [File<'a>],
    image: Vec<u8>,
    segments: Vec<ProgramHeader64<LE>>,
    /// The address of each loaded section, by its file's position.
    sections: HashMap<(usize, SectionIndex), u64>,
    globals: HashMap<&'a [u8], u64>,
    /// The addresses in the global offset table.
    table: Vec<u64>,
}

/// A static executable that starts at `_start`, or `None` if this is a job for `ld`.
pub fn link(objects: &[&[u8]]) -> Option<Vec<u8>> {
    let files = objects.iter().map(|bytes| File::parse(*bytes).ok());
    let mut linker = Linker {
        files: &files.collect::<Option<Vec<_>>>()?,
        image: vec![0; PAGE as usize],
        segments: vec![segment(elf::PT_LOAD, elf::PF_R, 0, PAGE, PAGE)],
        sections: HashMap::new(),
        globals: HashMap::new(),
        table: Vec::new(),
    };
    linker.lay_out()?;
    linker.define_globals()?;
    linker.relocate()?;
    linker.finish()
}

impl<'a> Linker<'a> {
    fn lay_out(&mut self) -> Option<()> {
        let mut end = PAGE;
        for (permissions, parts) in SEGMENTS {
            let start = end.next_multiple_of(PAGE);
            end = start;
            for part in parts {
                for (file, section) in self.all_sections() {
                    if part_of(&section)? != *part {
                        continue;
                    }
                    let offset = end.checked_next_multiple_of(section.align().max(1))?;
                    end = (offset.checked_add(section.size())).filter(|end| *end <= MAX_BYTES)?;
                    self.sections.insert((file, section.index()), BASE + offset);
                    if *part != Part::Zeros {
                        self.image.resize(offset as usize, 0);
                        self.image.extend(section.data().ok()?);
                    }
                }
            }
            let stored = (self.image.len() as u64).saturating_sub(start);
            let loaded = segment(elf::PT_LOAD, permissions, start, stored, end - start);
            self.segments.extend((end > start).then_some(loaded));
        }
        let stack = segment(elf::PT_GNU_STACK, elf::PF_R | elf::PF_W, 0, 0, 0);
        self.segments.push(stack);
        Some(())
    }

    /// A strong definition beats a weak one, and of two weak ones the first counts.
    fn define_globals(&mut self) -> Option<()> {
        for is_weak in [false, true] {
            for (file, object) in self.files.iter().enumerate() {
                let defined = object.symbols().filter(|it| !it.is_undefined());
                for symbol in defined.filter(|it| !it.is_local() && it.is_weak() == is_weak) {
                    let (name, address) = (symbol.name_bytes().ok()?, self.place(file, &symbol)?);
                    if !is_weak && self.globals.contains_key(name) {
                        return None;
                    }
                    self.globals.entry(name).or_insert(address);
                }
            }
        }
        Some(())
    }

    fn relocate(&mut self) -> Option<()> {
        for (file, section) in self.all_sections() {
            let Some(&start) = self.sections.get(&(file, section.index())) else {
                continue;
            };
            for (offset, relocation) in section.relocations() {
                let place = start.checked_add(offset)?;
                let bytes = self.value(file, &relocation, place)?;
                let room = section.data().ok()?.len().checked_sub(offset as usize)?;
                let field = self
                    .image
                    .get_mut((place - BASE) as usize..)?
                    .get_mut(..room)?;
                field.get_mut(..bytes.len())?.copy_from_slice(&bytes);
            }
        }
        Some(())
    }

    /// The bytes that a relocation puts at the address `place`.
    fn value(&mut self, file: usize, relocation: &Relocation, place: u64) -> Option<Vec<u8>> {
        let (RelocationTarget::Symbol(index), RelocationFlags::Elf { r_type }, false) = (
            relocation.target(),
            relocation.flags(),
            relocation.has_implicit_addend(),
        ) else {
            return None;
        };
        let target = self.resolve(file, &self.files[file].symbol_by_index(index).ok()?)?;
        let from = |origin: u64, target: u64| {
            i128::from(target) + i128::from(relocation.addend()) - i128::from(origin)
        };
        let signed = |value| Some(i32::try_from(value).ok()?.to_le_bytes().into());
        match r_type {
            elf::R_X86_64_64 => Some((from(0, target) as u64).to_le_bytes().into()),
            elf::R_X86_64_32 => Some(u32::try_from(from(0, target)).ok()?.to_le_bytes().into()),
            elf::R_X86_64_32S => signed(from(0, target)),
            elf::R_X86_64_PC32 | elf::R_X86_64_PLT32 => signed(from(place, target)),
            elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX => {
                signed(from(place, self.slot_for(target)?))
            }
            _ => None,
        }
    }

    /// The address of the entry of the global offset table that holds `target`.
    fn slot_for(&mut self, target: u64) -> Option<u64> {
        let known = self.table.iter().position(|&entry| entry == target);
        let offset = TABLE_OFFSET + 8 * known.unwrap_or(self.table.len()) as u64;
        self.table.extend(known.is_none().then_some(target));
        (offset < PAGE).then_some(BASE + offset)
    }

    fn resolve(&self, file: usize, symbol: &ElfSymbol64<LE>) -> Option<u64> {
        if symbol.is_local() {
            return self.place(file, symbol);
        }
        let defined = self.globals.get(symbol.name_bytes().ok()?).copied();
        defined.or(symbol.is_weak().then_some(0))
    }

    /// The address that a file gives to a symbol of its own.
    fn place(&self, file: usize, symbol: &ElfSymbol64<LE>) -> Option<u64> {
        let (SymbolSection::Section(section), elf::STT_NOTYPE..=elf::STT_SECTION) =
            (symbol.section(), symbol.elf_symbol().st_type())
        else {
            return None;
        };
        (self.sections.get(&(file, section))?).checked_add(symbol.address())
    }

    fn finish(mut self) -> Option<Vec<u8>> {
        let header = file_header(*self.globals.get(&b"_start"[..])?, self.segments.len());
        let mut front = object::bytes_of(&header).to_vec();
        front.extend(object::bytes_of_slice(&self.segments));
        front.resize(TABLE_OFFSET as usize, 0);
        front.extend(self.table.iter().flat_map(|entry| entry.to_le_bytes()));
        self.image[..front.len()].copy_from_slice(&front);
        Some(self.image)
    }

    fn all_sections(&self) -> impl Iterator<Item = (usize, ElfSection64<'a, 'a, LE>)> + use<'a> {
        let files = self.files.iter().enumerate();
        files.flat_map(|(file, object)| object.sections().map(move |section| (file, section)))
    }
}

/// `None` for a section that needs more than copying, or has flags that are not its name's.
fn part_of(section: &ElfSection64<LE>) -> Option<Part> {
    const CODE: u32 = elf::SHF_ALLOC | elf::SHF_EXECINSTR;
    const VARIABLES: u32 = elf::SHF_ALLOC | elf::SHF_WRITE;
    let (header, name) = (section.elf_section_header(), section.name().ok()?);
    let flags = u32::try_from(header.sh_flags(LE)).ok()? & !(elf::SHF_MERGE | elf::SHF_STRINGS);
    match (name.split('.').nth(1), header.sh_type(LE), flags) {
        (Some("text"), elf::SHT_PROGBITS, CODE) => Some(Part::Text),
        (Some("rodata"), elf::SHT_PROGBITS, elf::SHF_ALLOC) => Some(Part::Constants),
        (Some("data"), elf::SHT_PROGBITS, VARIABLES) => Some(Part::Data),
        (Some("bss"), elf::SHT_NOBITS, VARIABLES) => Some(Part::Zeros),
        // Nothing unwinds a stack without the C library.
        (Some("eh_frame"), ..) => Some(Part::NotLoaded),
        _ => (flags & elf::SHF_ALLOC == 0).then_some(Part::NotLoaded),
    }
}

fn segment(
    kind: u32,
    permissions: u32,
    offset: u64,
    stored: u64,
    size: u64,
) -> ProgramHeader64<LE> {
    ProgramHeader64 {
        p_type: U32::new(LE, kind),
        p_flags: U32::new(LE, permissions),
        p_offset: U64::new(LE, offset),
        p_vaddr: U64::new(LE, BASE + offset),
        p_paddr: U64::new(LE, BASE + offset),
        p_filesz: U64::new(LE, stored),
        p_memsz: U64::new(LE, size),
        p_align: U64::new(LE, PAGE),
    }
}

fn file_header(entry: u64, segments: usize) -> FileHeader64<LE> {
    let size = size_of::<FileHeader64<LE>>();
    FileHeader64 {
        e_ident: elf::Ident {
            magic: elf::ELFMAG,
            class: elf::ELFCLASS64,
            data: elf::ELFDATA2LSB,
            version: elf::EV_CURRENT,
            os_abi: elf::ELFOSABI_SYSV,
            abi_version: 0,
            padding: [0; 7],
        },
        e_type: U16::new(LE, elf::ET_EXEC),
        e_machine: U16::new(LE, elf::EM_X86_64),
        e_version: U32::new(LE, elf::EV_CURRENT.into()),
        e_entry: U64::new(LE, entry),
        e_phoff: U64::new(LE, size as u64),
        e_shoff: U64::new(LE, 0),
        e_flags: U32::new(LE, 0),
        e_ehsize: U16::new(LE, size as u16),
        e_phentsize: U16::new(LE, size_of::<ProgramHeader64<LE>>() as u16),
        e_phnum: U16::new(LE, segments as u16),
        e_shentsize: U16::new(LE, 0),
        e_shnum: U16::new(LE, 0),
        e_shstrndx: U16::new(LE, 0),
    }
}
